// A category's own order: the products that the merchant has placed, then the rest from the newest.
// Both go by one falling `rank`, which for the rest is the product's key.

import { type SQL, sql } from 'drizzle-orm'
import { limitTo, listOf } from '../../../db/statement'

const ABOVE_ALL_KEYS = sql.raw(String(2 ** 50))

/** The rank of the product `l`. */
export function rankIn(categoryId: SQL): SQL {
  return sql`coalesce((SELECT ${ABOVE_ALL_KEYS} - position FROM category_places
    WHERE category_id = ${categoryId} AND product_key = l.product_key), l.product_key)`
}

type Shelf = { categoryId: SQL; status: SQL; count: number; below?: number; conditions?: SQL[] }

/** Selects the `product_key` and `rank` of a category's first products. `conditions` speak of a listing as `l`. */
export function featuredProducts({ categoryId, status, count, below = 2 ** 51, conditions = [] }: Shelf): SQL {
  const isListed = sql.join([sql`l.facet = 'c:' || ${categoryId} AND l.status = ${status}`, ...conditions], sql` AND `)
  return sql`SELECT * FROM (SELECT l.product_key, ${ABOVE_ALL_KEYS} - place.position AS rank
      FROM category_places place CROSS JOIN listings l INDEXED BY listings_by_age ON l.product_key = place.product_key
      WHERE place.category_id = ${categoryId} AND place.position > ${ABOVE_ALL_KEYS} - ${below} AND ${isListed}
      ORDER BY place.position ${limitTo(count)})
    UNION ALL SELECT * FROM (SELECT l.product_key, l.product_key AS rank FROM listings l INDEXED BY listings_by_age
      WHERE l.product_key < ${below} AND ${isListed}
        AND NOT EXISTS (SELECT 1 FROM category_places WHERE category_id = ${categoryId} AND product_key = l.product_key)
      ORDER BY l.product_key DESC ${limitTo(count)})
    ORDER BY rank DESC ${limitTo(count)}`
}

/** Like `featuredProducts`, merging the first of each status. */
export function featuredOfStatuses(shelf: Omit<Shelf, 'status'>, statuses: readonly string[]): SQL {
  return sql`SELECT hit.value ->> 0 AS product_key, hit.value ->> 1 AS rank FROM ${listOf(statuses)} state
    CROSS JOIN json_each((SELECT json_group_array(json_array(product_key, rank))
      FROM (${featuredProducts({ ...shelf, status: sql`state.value` })}))) hit
    ORDER BY rank DESC ${limitTo(shelf.count)}`
}
