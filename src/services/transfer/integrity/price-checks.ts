import { sql } from 'drizzle-orm'
import { higherPricesOf } from '../../catalog/products/higher-prices'
import type { Sweep } from './checks'

export const higherPriceSweep: Sweep = {
  table: 'products',
  rowsAtOnce: 1_000,
  checks: (within) => {
    // A product that an upgrade has yet to reindex has no entries.
    const keys = sql`(SELECT key FROM products checked WHERE ${within('checked')} AND index_version > 0)`
    const stored = sql`SELECT facet, status, price, product_key FROM higher_prices WHERE product_key IN ${keys}`
    return [
      {
        code: 'listings',
        message: "The product's entries for sorting by price are missing or out of date.",
        faults: sql`SELECT id FROM products WHERE key IN (
          SELECT product_key FROM (SELECT * FROM (${higherPricesOf(keys)}) UNION ALL ${stored})
          GROUP BY facet, status, price, product_key HAVING count(*) = 1)`,
      },
    ]
  },
}
