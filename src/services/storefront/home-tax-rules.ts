import { type SQL, sql } from 'drizzle-orm'
import { type Read, select } from '../../db/read'
import { shippingMethods, taxRates } from '../../db/schema/selling'
import { shared } from '../../db/shared-read'
import { orm } from '../../db/statement'
import { memoize } from '../../domain/core/memoize'
import type { Zone } from '../../domain/sales/shipping'
import type { TaxRule } from '../../domain/sales/tax'
import { DEFAULT_SETTINGS } from '../core/settings/read-settings'
import { isWideRate } from '../sales/rules/tax-rate-rows'

const setting = (name: string): SQL => sql`(SELECT document ->> ${name} FROM settings)`
const HOME = sql`coalesce(${setting('country')}, ${DEFAULT_SETTINGS.country})`

const ratesWhere = (where: SQL): Read<TaxRule[]> => select(orm.select().from(taxRates).where(where))

/** The rates of the shop's own country, which a cart uses until it has an address. */
export const homeTaxRules: () => Read<TaxRule[]> = memoize(() =>
  shared('home rates', ratesWhere(isWideRate(sql`(${HOME})`))),
)

/** The rates of the shop's country and the shopper's. None unless prices are adjusted. */
export const adjustingRules: (country: string) => Read<TaxRule[]> = memoize((country) =>
  shared(
    `rates ${country}`,
    ratesWhere(sql`${setting('adjustInclusivePrices')} AND ${isWideRate(sql`(${HOME}, ${country})`)}`),
  ),
)

/** Where the shop ships. None unless prices are adjusted. */
export const adjustingZones: () => Read<Zone[]> = memoize(() =>
  shared(
    'zones',
    select(
      orm
        .select({ countries: shippingMethods.countries, pickup: shippingMethods.pickup })
        .from(shippingMethods)
        .where(setting('adjustInclusivePrices')),
    ),
  ),
)
