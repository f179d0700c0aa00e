import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { DeadEnd } from '@/components/shell/dead-end';

export default function RequestNotFound(): ReactNode {
  return (
    <DeadEnd
      icon={SearchX}
      title="This request is not in the log"
      description="Requests are kept for a limited time. The changes that they made stay in the history."
      exit={{ href: '/requests', label: 'Open the request log' }}
    />
  );
}
