import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, type Read, selectRaw } from '../../../db/read'
import { addressErrors } from '../../../domain/core/addresses/check-address'
import { tidyPostalCode } from '../../../domain/core/addresses/formats'
import { type FieldError, invalidFields } from '../../../domain/core/errors'
import { currencyExponent, formatMoney } from '../../../domain/core/money'
import { currencyOf, localeOf, showsPricesWithTax, taxesLocally, timeZoneOf } from '../../../domain/core/regions'
import type { Shop } from '../shop'
import { chosenSettings, hasChosenRegion } from './chosen-settings'
import { DEFAULT_SETTINGS } from './read-settings'
import { safeValues } from './safe-settings'
import { type Settings, type SettingsPatch, settingsSchema } from './schemas'
import { changeSettings } from './update-settings'

const { country, region, postalCode, city, currency, timeZone, stockDisplay } = settingsSchema.shape

/** A currency or a time zone that is left out follows the country. */
export const regionInput = z.object({
  country,
  region: region.optional(),
  postalCode: postalCode.optional(),
  city: city.optional(),
  currency: currency.optional(),
  timeZone: timeZone.optional(),
  stockDisplay: stockDisplay.optional(),
  acceptsNewPrices: z.boolean(),
})

/** What the merchant's browser and connection tell of where they are. */
export type Whereabouts = { country?: string; timeZone?: string; languages: string[] }

export type FirstRun = { isDue: boolean; chosen: SettingsPatch; hasOrders: boolean; hasProducts: boolean }

/** Due until the region is set, unless the shop has traded without it since its first account was made. */
export function firstRun(): Read<FirstRun> {
  const found = selectRaw<Record<'hasOrders' | 'hasProducts' | 'hasTraded', 0 | 1>>(
    sql`SELECT EXISTS (SELECT 1 FROM orders WHERE number > 0) AS hasOrders, EXISTS (SELECT 1 FROM products) AS hasProducts,
      EXISTS (SELECT 1 FROM orders WHERE number > 0 AND created_at >= (SELECT coalesce(min(created_at), 0) FROM staff)) AS hasTraded`,
  )
  return all({ chosen: chosenSettings, found }).map(({ chosen, found: [row] }) => ({
    isDue: !hasChosenRegion(chosen) && !row?.hasTraded,
    chosen,
    hasOrders: Boolean(row?.hasOrders),
    hasProducts: Boolean(row?.hasProducts),
  }))
}

/** Prices are kept in minor units, so a currency with other decimals moves the point in every one of them. */
function priceShift(from: string, to: string): string | undefined {
  if (currencyExponent(from) === currencyExponent(to)) return undefined
  const [before, after] = [from, to].map((code) => formatMoney(1500, code, 'en-US'))
  return `A product priced ${before} would cost ${after}. Confirm this, then correct the prices or import them again.`
}

function localityOf(
  { country, region, postalCode, city }: z.output<typeof regionInput>,
  before: Settings,
): SettingsPatch {
  if (taxesLocally(country)) return { region, postalCode: postalCode && tidyPostalCode(country, postalCode), city }
  return country === before.country ? {} : { region: null, postalCode: null, city: null }
}

/** Saves the answers, with what follows from them and the safe settings wherever no one has set those yet. */
export async function setUpRegion(
  shop: Shop,
  input: z.output<typeof regionInput>,
  whereabouts: Whereabouts,
): Promise<Settings> {
  const { hasOrders, hasProducts } = await shop.db.read(firstRun())
  return changeSettings(shop, (chosen) => {
    const { country } = input
    const before = { ...DEFAULT_SETTINGS, ...chosen }
    const currency = input.currency ?? chosen.currency ?? (hasOrders ? before.currency : currencyOf(country))
    const timeZone = input.timeZone ?? chosen.timeZone ?? timeZoneOf(country, whereabouts.timeZone)
    const shift = currency && hasProducts && !hasOrders && priceShift(before.currency, currency)

    const errors: FieldError[] = taxesLocally(country) ? addressErrors(input) : []
    if (!currency) errors.push({ field: 'currency', message: 'Choose your currency.' })
    if (!timeZone) errors.push({ field: 'timeZone', message: 'This country has several time zones. Choose yours.' })
    if (shift && !input.acceptsNewPrices) errors.push({ field: 'acceptsNewPrices', message: shift })
    if (errors.length > 0) throw invalidFields(errors)

    return {
      country,
      ...localityOf(input, before),
      currency,
      timeZone,
      locale: chosen.locale ?? localeOf(country, whereabouts.languages),
      // Once there are orders, the prices are known to be meant as they are.
      pricesIncludeTax: chosen.pricesIncludeTax ?? (hasOrders ? before.pricesIncludeTax : showsPricesWithTax(country)),
      ...(input.stockDisplay && { stockDisplay: input.stockDisplay }),
      ...safeValues({ ...chosen, country }),
    }
  })
}
