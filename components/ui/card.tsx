import { type ComponentProps, type ReactNode, useId } from 'react';
import { cn } from './cn';

/** A bordered surface with no padding, so that a table or list can reach its edges. */
export function Card({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return (
    <div
      className={cn(
        'min-w-0 overflow-hidden rounded-lg border bg-surface shadow-control',
        className,
      )}
      {...props}
    />
  );
}

interface SectionProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A titled region of a page. Its content is usually a `Card`. */
export function Section({
  title,
  description,
  actions,
  className,
  children,
}: SectionProps): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className={cn('min-w-0', className)}>
      <div className="mb-2 flex min-h-7 flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <div className="min-w-0">
          <h2 id={id} className="text-[0.875rem] font-semibold wrap-anywhere">
            {title}
          </h2>
          {description && (
            <p className="mt-0.5 mb-1 max-w-2xl text-pretty text-muted">{description}</p>
          )}
        </div>
        {actions && <div className="flex items-center gap-2">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
