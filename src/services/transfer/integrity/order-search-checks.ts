import { sql } from 'drizzle-orm'
import { LOWEST_INDEXED_ORDER } from '../../../db/schema/order-search'
import type { Sweep } from './checks'

// SQL cannot fold accents as the index does, so only the texts that need no folding are compared.
const lacks = (column: string, text: string): string =>
  `(${text} NOT GLOB '*[^A-Za-z0-9 ]*' AND instr(replace(s.${column}, ' ', ''), lower(replace(${text}, ' ', ''))) = 0)`

const IS_OUTDATED = sql.raw(`${lacks('names', "o.shipping_address ->> 'name'")}
  OR ${lacks('email', "replace(replace(o.email, '@', ''), '.', '')")}
  OR EXISTS (SELECT 1 FROM order_lines l WHERE l.order_id = o.id AND l.quantity > 0 AND ${lacks('goods', 'l.name')})
  OR EXISTS (SELECT 1 FROM fulfillments f WHERE f.order_id = o.id AND ${lacks('parcels', 'f.tracking_number')})`)

export const orderSearchSweep: Sweep = {
  table: 'orders',
  rowsAtOnce: 2_000,
  checks: (within) => [
    {
      code: 'order_search',
      message: "The order's entry in the search index is missing or out of date.",
      faults: sql`SELECT o.id FROM orders o LEFT JOIN order_search s ON s.rowid = o.number
        WHERE ${within('o')} AND o.number >= ${sql.raw(LOWEST_INDEXED_ORDER)} AND (s.rowid IS NULL OR ${IS_OUTDATED})`,
    },
  ],
}
