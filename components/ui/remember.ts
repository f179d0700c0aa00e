const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** Keeps a preference in a cookie, so that the server renders the page the same way. */
export function remember(name: string, value: string): void {
  document.cookie = `${name}=${value}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
}
