const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;
const UNITS = [
  ['year', 365 * DAY_MS],
  ['month', 30 * DAY_MS],
  ['day', DAY_MS],
  ['hour', 60 * MINUTE_MS],
  ['minute', MINUTE_MS],
] as const;

const relative = new Intl.RelativeTimeFormat('en');

/** "5 minutes ago", "in 30 days". */
export function relativeTime(time: Date, now: number): string {
  const distance = time.getTime() - now;
  // The margin keeps a token that was just given a day from expiring "in 24 hours".
  const found = UNITS.find(([, size]) => Math.abs(distance) >= size * 0.98);
  return found ? relative.format(Math.round(distance / found[1]), found[0]) : 'just now';
}

/** In the language and time zone of whoever runs it. */
export function exactTime(time: Date): string {
  return time.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'long' });
}
