import { useSyncExternalStore } from 'react';

const TICK = 10_000;

function subscribe(onTick: () => void): () => void {
  const timer = setInterval(onTick, TICK);
  return () => clearInterval(timer);
}

function now(): number {
  return Math.floor(Date.now() / TICK) * TICK;
}

/** The time, rounded down to a tick and kept current. */
export function useNow(): number {
  return useSyncExternalStore(subscribe, now, now);
}
