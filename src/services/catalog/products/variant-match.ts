// `match=variant` in SQL. `offeredVariants` applies the same rules to a loaded product, for its card.

import { type SQL, sql } from 'drizzle-orm'
import { listOf } from '../../../db/statement'
import { optionGroupsOf, type VariantFilter } from '../../../domain/catalog/variant-filter'

/** Expects the variant as `v` and its product as `maker`. */
export const CAN_BE_BOUGHT = sql.raw(
  '(NOT maker.discontinued AND (NOT v.track_stock OR v.units_in_stock > v.units_in_order))',
)

function withinClassBounds(bounds: NonNullable<VariantFilter['classBounds']>): SQL {
  const rows = bounds.map(({ taxClass, minPrice = 0, maxPrice = Number.MAX_SAFE_INTEGER }) => [
    taxClass,
    minPrice,
    maxPrice,
  ])
  return sql`(SELECT v.unit_price BETWEEN b.value ->> 1 AND b.value ->> 2 FROM json_each(${JSON.stringify(rows)}) b
    WHERE b.value ->> 0 IN (lower(v.tax_class), '') ORDER BY b.key LIMIT 1)`
}

/** The FROM and WHERE clauses that find, as `v`, the variants of the product `l` that meet the filter. */
export function fittingVariants(filter: VariantFilter): SQL {
  const { minPrice, maxPrice, inStock } = filter
  const conditions = [
    sql`maker.key = l.product_key`,
    minPrice !== undefined && sql`v.unit_price >= ${minPrice}`,
    maxPrice !== undefined && sql`v.unit_price <= ${maxPrice}`,
    filter.classBounds !== undefined && withinClassBounds(filter.classBounds),
    inStock !== undefined && sql`${CAN_BE_BOUGHT} = ${inStock}`,
    ...optionGroupsOf(filter).map(
      (facets) => sql`EXISTS (SELECT 1 FROM json_each(v.options) own
        WHERE 'o:' || lower(own.key || ':' || own.value) IN ${listOf(facets)})`,
    ),
  ].filter((condition) => condition !== false)
  return sql`FROM products maker CROSS JOIN variants v INDEXED BY variants_by_product ON v.product_id = maker.id
    WHERE ${sql.join(conditions, sql` AND `)}`
}

/** The price on the card of the product `l`: the lowest that can be bought, else the lowest. Null if nothing fits. */
export function offeredPrice(filter: VariantFilter): SQL {
  return sql`(SELECT coalesce(min(iif(${CAN_BE_BOUGHT}, v.unit_price, NULL)), min(v.unit_price))
    ${fittingVariants(filter)})`
}
