import { setImmediate as nextTurn } from 'node:timers/promises';

interface Batch<Result> {
  /** Missing once the read has begun. */
  keys?: Set<string>;
  result: Promise<Result>;
}

/**
 * Lets the callers who ask in one lane at about the same time share a query, which `read` makes
 * for all their keys. Each gets a read that began after it asked, never one already under way, so
 * the answer is as fresh as one of its own. A caller who is alone waits for nobody.
 */
export function sharedRead<Result>(
  read: (lane: string, keys: string[]) => Promise<Result>,
): (lane: string, key?: string) => Promise<Result> {
  const latest = new Map<string, Batch<Result>>();

  function open(lane: string, earlier?: Batch<Result>): Batch<Result> {
    async function run(): Promise<Result> {
      // The rest of this turn of the event loop may bring more callers.
      await (earlier ? earlier.result.catch(() => {}) : nextTurn());
      const keys = [...(batch.keys ?? [])];
      batch.keys = undefined;
      try {
        return await read(lane, keys);
      } finally {
        if (latest.get(lane) === batch) latest.delete(lane);
      }
    }
    const batch: Batch<Result> = { keys: new Set(), result: run() };
    latest.set(lane, batch);
    return batch;
  }

  return (lane, key) => {
    const last = latest.get(lane);
    const batch = last?.keys ? last : open(lane, last);
    if (key !== undefined) batch.keys?.add(key);
    return batch.result;
  };
}
