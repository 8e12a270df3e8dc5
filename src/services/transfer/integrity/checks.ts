import type { SQL } from 'drizzle-orm'

/** `faults` selects, as `id`, whatever breaks the rule. */
export type Check = { code: string; message: string; faults: SQL }

/** Checks on a table that is too large for one query, which therefore get it a stretch of rows at a time. */
export type Sweep = {
  table: string
  rowsAtOnce: number
  /** `within('o')` is the condition that the row called `o` is in the current stretch. */
  checks(within: (alias: string) => SQL): Check[]
}
