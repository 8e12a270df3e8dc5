import { sql } from 'drizzle-orm'
import { type Read, selectTemplate } from '../../db/read'
import { taxRates } from '../../db/schema/selling'
import { orm } from '../../db/statement'
import type { TaxRule } from '../../domain/sales/tax'
import { DEFAULT_SETTINGS } from '../core/settings/read-settings'

const homeRates = selectTemplate(() =>
  orm
    .select()
    .from(taxRates)
    .where(sql`country = coalesce((SELECT document ->> 'country' FROM settings), ${DEFAULT_SETTINGS.country})`),
)

/** The rates of the shop's own country, which a cart uses until it has an address. */
export function homeTaxRules(): Read<TaxRule[]> {
  return homeRates()
}
