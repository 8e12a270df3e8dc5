import { type SQL, sql } from 'drizzle-orm'
import { type Read, select, selectTemplate } from '../../db/read'
import { shippingMethods, taxRates } from '../../db/schema/selling'
import { orm } from '../../db/statement'
import type { Zone } from '../../domain/sales/shipping'
import type { TaxRule } from '../../domain/sales/tax'
import { DEFAULT_SETTINGS } from '../core/settings/read-settings'
import { isWideRate } from '../sales/rules/tax-rate-rows'

const setting = (name: string): SQL => sql`(SELECT document ->> ${name} FROM settings)`
const HOME = sql`coalesce(${setting('country')}, ${DEFAULT_SETTINGS.country})`

const homeRates = selectTemplate(() =>
  orm
    .select()
    .from(taxRates)
    .where(isWideRate(sql`(${HOME})`)),
)

/** The rates of the shop's own country, which a cart uses until it has an address. */
export function homeTaxRules(): Read<TaxRule[]> {
  return homeRates()
}

/** The rates of the shop's country and the shopper's. None unless prices are adjusted. */
export function adjustingRules(country: string): Read<TaxRule[]> {
  const where = sql`${setting('adjustInclusivePrices')} AND ${isWideRate(sql`(${HOME}, ${country})`)}`
  return select(orm.select().from(taxRates).where(where))
}

/** Where the shop ships. None unless prices are adjusted. */
export const adjustingZones: () => Read<Zone[]> = selectTemplate(() =>
  orm
    .select({ countries: shippingMethods.countries, pickup: shippingMethods.pickup })
    .from(shippingMethods)
    .where(setting('adjustInclusivePrices')),
)
