import Link from 'next/link';
import type { ReactNode } from 'react';
import { RequestList } from '@/components/requests/request-list';
import { Button } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import type { RequestSummary } from '@/lib/history/requests/request-summary';

interface UserRequestsProps {
  requests: RequestSummary[];
  href: (id: string) => string;
  /** Where all of this user's requests are listed. */
  allHref: string;
}

export function UserRequests({ requests, href, allHref }: UserRequestsProps): ReactNode {
  const all = requests.length > 0 && (
    <Button asChild variant="ghost" size="sm">
      <Link href={allHref}>View all</Link>
    </Button>
  );
  return (
    <Section title="Recent SCIM requests" actions={all}>
      <Card>
        {requests.length > 0 ? (
          <RequestList label="Requests" requests={requests} href={href} />
        ) : (
          <p className="px-4 py-2.5 text-muted">The log holds no request about this user.</p>
        )}
      </Card>
    </Section>
  );
}
