import { DAY_MS } from '@/lib/format/time';

/** Something that is played now, and then dated back to `at`. */
export interface Scene {
  at: number;
  play(): Promise<unknown>;
}

/** At an hour of that day, in UTC. */
export function daysAgo(days: number, hour: number, play: Scene['play']): Scene {
  const midnight = (Math.floor(Date.now() / DAY_MS) - days) * DAY_MS;
  return { at: midnight + Math.round(hour * 3_600_000), play };
}

export function minutesAgo(minutes: number, play: Scene['play']): Scene {
  return { at: Date.now() - minutes * 60_000, play };
}
