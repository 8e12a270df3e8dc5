import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { type Read, select } from '../../../db/read'
import { taxRateKeys, taxRates } from '../../../db/schema/selling'
import { listOf, orm, type Statement, statement } from '../../../db/statement'
import { toMillionths } from '../../../domain/core/shares'
import { type Place, regionKey } from '../../../domain/sales/places'
import { cityKey, keysOfArea, keysOfPlace } from '../../../domain/sales/tax'

export type TaxRateRow = typeof taxRates.$inferSelect

type Fields = Pick<TaxRateRow, 'id' | 'name' | 'country'> & { percent: number } & Partial<
    Pick<TaxRateRow, 'region' | 'taxClass' | 'postalCodes' | 'cities' | 'layer' | 'compound' | 'appliesToShipping'>
  >

/** It checks nothing. Postal codes must be as `postalPattern` gives them, and the class in lower case. */
export function taxRateRow(fields: Fields): TaxRateRow {
  const { id, name, country, region = null, taxClass = 'standard', postalCodes = [], cities = [] } = fields
  const { layer = 1, compound = false, appliesToShipping = true } = fields
  const named = [...postalCodes.map((code) => code.replace(/[ -]/g, '')), ...cities.map((city) => `@${cityKey(city)}`)]
  return {
    id,
    name,
    country,
    region,
    regionKey: regionKey({ country, region }),
    taxClass,
    millionths: toMillionths(fields.percent),
    postalCodes,
    cities,
    localKey: [...new Set(named)].sort().join(' '),
    layer,
    compound,
    appliesToShipping,
  }
}

/**
 * Stores any number of rates, new or not, with their keys. It breaks a UNIQUE constraint where another rate has the
 * same country, `localKey`, `regionKey`, class and layer. A deleted rate takes its keys along.
 */
export function writeTaxRates(rows: TaxRateRow[]): Statement[] {
  const keys = rows.flatMap((row) => keysOfArea(row).map((key) => ({ key, rateId: row.id })))
  return [
    ...insertRows(taxRates, rows, { upsertOn: 'id' }),
    statement(sql`DELETE FROM tax_rate_keys WHERE rate_id IN ${listOf(rows.map(({ id }) => id))}`),
    ...insertRows(taxRateKeys, keys),
  ]
}

/** A condition on `tax_rates`: the rates for whole regions of these countries, which are few. */
export function isWideRate(countries: SQLWrapper): SQL {
  return sql`country IN ${countries} AND local_key = ''`
}

/** The rates of the place's country and its regions, and those for postal codes and cities that may match it. */
export function ratesNear(place: Place): Read<TaxRateRow[]> {
  const where = sql`rowid IN (SELECT rowid FROM tax_rates WHERE ${isWideRate(sql`(${place.country})`)}
    UNION ALL SELECT r.rowid FROM tax_rate_keys k CROSS JOIN tax_rates r ON r.id = k.rate_id
      WHERE k."key" IN ${listOf(keysOfPlace(place))})`
  return select(orm.select().from(taxRates).where(where))
}
