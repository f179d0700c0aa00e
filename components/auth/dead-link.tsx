import Link from 'next/link';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { AuthPanel } from './auth-panel';

interface DeadLinkProps {
  remedy: string;
  signInPath?: string;
}

export function DeadLink({ remedy, signInPath = '/sign-in' }: DeadLinkProps): ReactNode {
  return (
    <AuthPanel
      title="This link no longer works"
      description={`It has been used, has expired, or was not copied in full. ${remedy}`}
    >
      <Button asChild size="lg" className="w-full">
        <Link href={signInPath}>Go to sign-in</Link>
      </Button>
    </AuthPanel>
  );
}
