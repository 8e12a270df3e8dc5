/** Counting stops above this, so that a long backlog does not slow the page. */
export const MOST_COUNTED = 999

/** Such as "1 email is" or "999+ emails are". */
export function tally(count: number, one: string, many: string): string {
  return `${count > MOST_COUNTED ? `${MOST_COUNTED}+` : count} ${count === 1 ? one : many}`
}
