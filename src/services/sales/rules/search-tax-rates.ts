import { and, eq, or, type SQL, sql } from 'drizzle-orm'
import { taxRates } from '../../../db/schema/selling'
import { listOf } from '../../../db/statement'
import { countriesWithRegions, findRegion, lettersOf } from '../../../domain/core/addresses/subdivisions'
import type { TaxRateQuery } from './schemas'

/** Every key under which a region of that code or name may be stored, each after its country. */
function regionsCalled(typed: string): string[] {
  return countriesWithRegions().flatMap((country) => {
    const region = findRegion(country, typed)
    return region ? [region.code, ...region.names].map((spelling) => country + lettersOf(spelling)) : []
  })
}

/** Whether one of the rate's prefixes or ranges holds the code. */
function coversCode(code: string): SQL {
  const pattern = sql.raw(`replace(replace(value, ' ', ''), '-', '')`)
  return sql`(local_key GLOB '*[*.]*' AND EXISTS (
    SELECT 1 FROM (SELECT ${pattern} AS p, instr(${pattern}, '.') AS dot FROM json_each(tax_rates.postal_codes))
    WHERE ${code} GLOB p OR dot > 0 AND substr(${code}, 1, dot - 1) BETWEEN substr(p, 1, dot - 1) AND substr(p, dot + 3)))`
}

function matchesText(typed: string): SQL | undefined {
  const letters = lettersOf(typed.replace(/^(\d{5})-\d{4}$/, '$1'))
  const byName = sql`instr(lower(name), lower(${typed})) > 0`
  if (!letters) return byName
  const regions = regionsCalled(typed)
  // "NY" is the state, and not the end of Albany.
  const isRegionCode = regions.length > 0 && /^[A-Z]{1,2}$/.test(letters)
  return or(
    isRegionCode ? sql`instr(' ' || upper(name) || ' ', ${` ${letters} `}) > 0` : byName,
    eq(taxRates.regionKey, letters),
    regions.length > 0 ? sql`country || region_key IN ${listOf(regions)}` : undefined,
    isRegionCode ? undefined : sql`instr(local_key, ${letters}) > 0`,
    /\d/.test(letters) ? coversCode(letters) : undefined,
  )
}

export function taxRateFilter({ q, country }: Pick<TaxRateQuery, 'q' | 'country'>): SQL | undefined {
  return and(country ? eq(taxRates.country, country) : undefined, q ? matchesText(q) : undefined)
}
