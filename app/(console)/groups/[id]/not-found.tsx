import { Boxes } from 'lucide-react';
import type { ReactNode } from 'react';
import { DeadEnd } from '@/components/shell/dead-end';

export default function GroupNotFound(): ReactNode {
  return (
    <DeadEnd
      icon={Boxes}
      title="There is no such group"
      description="If it was deleted, the history says who did that, and who its members were."
      exit={{ href: '/history?kind=groups', label: 'Open the history of groups' }}
    />
  );
}
