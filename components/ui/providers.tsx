'use client';

import { Tooltip } from 'radix-ui';
import type { MouseEvent, ReactNode } from 'react';
import { Toaster } from 'sonner';

const TOAST = {
  toast:
    'flex w-full items-center gap-2.5 rounded-lg border bg-surface px-3.5 py-3 font-sans text-sm text-ink shadow-overlay',
  content: 'min-w-0 flex-1 wrap-anywhere',
  description: 'text-muted',
  icon: 'relative size-5 shrink-0',
  success: '[&_[data-icon]]:text-success',
  error: '[&_[data-icon]]:text-danger',
  actionButton:
    'h-7 shrink-0 rounded-md border border-line-strong px-2.5 font-medium hover:bg-hover',
};

/**
 * When the focus leaves a toast, Sonner sends it back to where it came from, which would close a
 * menu that has just opened. So it goes back as soon as the toast is pressed.
 */
function returnFocus({ currentTarget }: MouseEvent): void {
  currentTarget.querySelector<HTMLElement>(':focus')?.blur();
}

export function Providers({ children }: { children: ReactNode }): ReactNode {
  return (
    <Tooltip.Provider delayDuration={250}>
      {children}
      <div className="contents" onClick={returnFocus}>
        <Toaster duration={6000} toastOptions={{ unstyled: true, classNames: TOAST }} />
      </div>
    </Tooltip.Provider>
  );
}
