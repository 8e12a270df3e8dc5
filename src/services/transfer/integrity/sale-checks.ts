import { sql } from 'drizzle-orm'
import { IS_MISPRICED } from '../../sales/rules/run-sales'
import type { Sweep } from './checks'

export const saleSweep: Sweep = {
  table: 'products',
  rowsAtOnce: 2_000,
  checks: (within) => [
    {
      code: 'sale_prices',
      message: "The product's prices are not those that the running sales give it.",
      // Products that a start or an end has yet to reach are not at fault.
      faults: sql`SELECT p.id FROM products p WHERE ${within('p')} AND (
        EXISTS (SELECT 1 FROM sale_prices s JOIN variants v ON v.id = s.variant_id WHERE s.product_id = p.id
          AND (v.unit_price, v.compare_at_price) IS NOT (s.price, s.regular_price))
        OR p.key <= coalesce((SELECT reached_key FROM sale_progress), p.key) AND ${IS_MISPRICED})`,
    },
  ],
}
