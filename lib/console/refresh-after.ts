import { refresh } from 'next/cache';
import type { ActionResult } from './action-result';

export type Effect = 'reads' | 'writes';

/** Renders the page again after a change, or after a loss of access, which takes the person off it. */
export function refreshAfter(effect: Effect, result: ActionResult<unknown>): void {
  const isStale = result.ok
    ? effect === 'writes'
    : result.code === 'unauthenticated' || result.code === 'forbidden';
  if (isStale) refresh();
}
