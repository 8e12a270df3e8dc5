import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { DEFAULT_SETTINGS } from '../../core/settings/read-settings'

export type LocalParts = ('postalCode' | 'city')[]

/** Whether a country's rates name postal codes or cities. By default the country is the shop's. */
export function localTaxParts(country: string | undefined): Read<LocalParts> {
  // A city's key begins with `@`, which sorts between the digits and the letters.
  const hasKey = (from: string, before: string): SQL =>
    sql`EXISTS (SELECT 1 FROM tax_rate_keys WHERE "key" >= land || ${from} AND "key" < land || ${before})`
  return selectRaw<Record<LocalParts[number], 0 | 1>>(
    sql`SELECT ${hasKey(' 0', ' @')} OR ${hasKey(' A', ' [')} AS postalCode, ${hasKey(' @', ' A')} AS city
      FROM (SELECT coalesce(${country ?? null}, (SELECT document ->> 'country' FROM settings), ${DEFAULT_SETTINGS.country}) AS land)`,
  ).map(([has]) => (['postalCode', 'city'] as const).filter((part) => has?.[part]))
}
