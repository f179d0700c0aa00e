import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { ProgressBar } from '@/components/ui/progress-bar';
import type { ImportReport } from '@/lib/csv/import/get-import';
import { formatCount } from '@/lib/format/count';

export function ImportProgress({
  report: { status, counts },
}: {
  report: ImportReport;
}): ReactNode {
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  const isChecking = status === 'checking';
  const left = isChecking ? counts.unchecked : counts.create + counts.update;
  const done = isChecking ? total - left : counts.created + counts.updated;

  return (
    <Card className="grid gap-2 p-4">
      <p role="status" className="font-medium tabular-nums">
        {isChecking ? 'Checked' : 'Imported'} {done.toLocaleString('en')} of{' '}
        {formatCount({ count: done + left }, 'row')}
      </p>
      <ProgressBar done={done} total={done + left} />
      <p className="text-muted">This goes on if you leave the page.</p>
      <KeepFresh />
    </Card>
  );
}
