// Stored rates and zones whose region no buyer can choose, such as "Pensylvania" or `US-ZZ`.
import { sql } from 'drizzle-orm'
import { all, type Read, selectRaw } from '../../../db/read'
import { countriesWithRegions } from '../../../domain/core/addresses/subdivisions'
import type { AttentionItem } from '../../../domain/core/attention'
import { isUnrealRegion, placeOfZone } from '../../../domain/sales/places'
import type { Shop } from '../../core/shop'

type Named = { country: string; region: string }

/** Rates may be tens of thousands, so this steps through the index from one region to the next. */
export function unrealTaxRegions(): Read<Named[]> {
  return selectRaw<Named>(
    sql`WITH RECURSIVE named (land, "key") AS (
        SELECT value, '' FROM json_each(${JSON.stringify(countriesWithRegions())})
        UNION ALL SELECT land, (SELECT min(region_key) FROM tax_rates WHERE country = land AND region_key > "key")
          FROM named WHERE "key" IS NOT NULL)
      SELECT land AS country, (SELECT region FROM tax_rates WHERE country = land AND region_key = "key" LIMIT 1) AS region
      FROM named WHERE "key" <> ''`,
  ).map((regions) => regions.filter(isUnrealRegion))
}

export function unrealEntries(zone: readonly string[]): string[] {
  return zone.filter((entry) => isUnrealRegion(placeOfZone(entry)))
}

export function regionAttention({ paths }: Shop): Read<AttentionItem[]> {
  const zones = selectRaw<{ id: string; name: string; countries: string }>(
    sql`SELECT id, name, countries FROM shipping_methods WHERE NOT pickup AND instr(countries, '-') > 0`,
  )
  return all({ rates: unrealTaxRegions(), zones }).map(({ rates, zones }) => [
    ...rates.slice(0, 5).map(({ country, region }) => ({
      code: 'unknown_tax_region',
      message: `A tax rate is for "${region}", which is no region of ${country}, so buyers are not charged it. Choose its region.`,
      url: paths.to('/admin/tax-rates', { q: region, country }),
    })),
    ...zones.flatMap(({ id, name, countries }) => {
      const unreal = unrealEntries(JSON.parse(countries))
      const message = `"${name}" ships to ${unreal.join(', ')}, which no address matches. Choose its regions.`
      return unreal.length > 0
        ? { code: 'unknown_shipping_region', message, url: paths.admin('shipping-methods', id) }
        : []
    }),
  ])
}
