import Link from 'next/link';
import type { ReactNode } from 'react';
import { AuthPanel } from '@/components/auth/auth-panel';
import { Button } from '@/components/ui/button';

export default function SignOnNotFound(): ReactNode {
  return (
    <AuthPanel
      title="There is no single sign-on here"
      description="It has been removed, or this link was not copied in full. Ask your admin how to sign in."
    >
      <Button asChild size="lg" className="w-full">
        <Link href="/sign-in">Go to sign-in</Link>
      </Button>
    </AuthPanel>
  );
}
