// Sorts by the price that a card shows, which depends on the filters and on stock and so cannot be stored.
// A product has an index entry at each of its prices, and is taken at the one that turns out to be on offer.

import { type SQL, sql } from 'drizzle-orm'
import { limitTo, listOf } from '../../../db/statement'
import { allOf, facetGroupsOf, inGroups, type ProductQuery, statusesOf } from './product-filter'
import { offeredPrice } from './variant-match'

/** Selects the `product_key` and `price` of a page. `orderBy` and `after` speak of those columns of `l`. */
export function byOfferedPrice(query: ProductQuery, orderBy: SQL, after: SQL[]): SQL {
  const [first, ...others] = facetGroupsOf(query)
  const { minPrice, maxPrice } = query
  const limit = limitTo(query.limit + 1)
  const inRange = [
    sql`l.facet = wanted.value AND l.status = state.value`,
    ...after,
    ...(minPrice === undefined ? [] : [sql`l.price >= ${minPrice}`]),
    ...(maxPrice === undefined ? [] : [sql`l.price <= ${maxPrice}`]),
    ...inGroups(others),
  ]
  const pageFrom = (table: string, isTaken: SQL): SQL => sql`SELECT l.product_key, l.price
    FROM ${first?.facets ?? listOf(['*'])} wanted CROSS JOIN ${listOf(statusesOf(query))} state
    CROSS JOIN ${sql.raw(table)} l WHERE l.rowid IN (
      SELECT l.rowid FROM ${sql.raw(`${table} l INDEXED BY ${table}_by_price`)}
      WHERE ${allOf([...inRange, isTaken])} ORDER BY ${orderBy} ${limit})`

  // A product that an upgrade has yet to reindex has no higher entries, and stays at its lowest price meanwhile.
  const staysAtLowest = sql`(SELECT offer.price IS NOT NULL AND NOT EXISTS (SELECT 1 FROM higher_prices higher
      WHERE higher.facet = '*' AND higher.status = l.status AND higher.price = offer.price
        AND higher.product_key = l.product_key)
    FROM (SELECT ${offeredPrice(query)} AS price) offer)`
  return sql`SELECT l.product_key, l.price FROM (${pageFrom('listings', staysAtLowest)}
    UNION ${pageFrom('higher_prices', sql`l.price = ${offeredPrice(query)}`)}) l ORDER BY ${orderBy} ${limit}`
}
