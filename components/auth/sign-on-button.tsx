'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { Form } from '@/components/ui/form';
import { useAction } from '@/components/ui/use-action';
import { type SignOnStart, startSignOn } from './start-sign-on';

interface SignOnButtonProps extends SignOnStart {
  label: string;
  /** Starts without a click, for someone whom the provider has just sent here. */
  atOnce?: boolean;
}

export function SignOnButton({ label, atOnce, ...start }: SignOnButtonProps): ReactNode {
  const { run, pending, error } = useAction(startSignOn, { inlineError: true });
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => {
    if (!atOnce) return;
    // Going back from the provider must not bounce the person there again.
    window.history.replaceState(null, '', window.location.pathname);
    form.current?.requestSubmit();
  }, [atOnce]);

  return (
    <Form
      ref={form}
      submitLabel={label}
      pending={pending}
      error={error}
      onSubmit={() => run(start)}
    />
  );
}
