// A variant holds the price that is charged, so whatever reads prices agrees about a sale without knowing of it.
import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectValue } from '../../../db/read'
import { listOf } from '../../../db/statement'
import type { Variant } from './schemas'

/**
 * The lowest price that a running sale gives the variant `v`, or null. A sale never makes anything free.
 * `regular` is an expression for its regular price.
 */
export function salePriceSql(regular: string): SQL {
  return sql.raw(`(SELECT min(price) FROM (
      SELECT ${regular} - coalesce(t.amount, (${regular} * t.millionths + 500000) / 1000000) AS price
      FROM sale_targets t WHERE t.target IN (SELECT '*' UNION ALL SELECT 'p:' || v.product_id
        UNION ALL SELECT 'c:' || ancestor.value FROM product_categories pc
          JOIN categories c ON c.id = pc.category_id, json_each(c.lineage) ancestor WHERE pc.product_id = v.product_id)
      UNION ALL SELECT own.price FROM sale_variants own
        CROSS JOIN sale_targets t ON t.target = 's:' || own.sale_id WHERE own.variant_id = v.id
    ) WHERE price > 0 AND price < ${regular})`)
}

/**
 * Takes the products off sale, and puts them on those that run. A price that is no longer the one that the sale set
 * was changed since, and so is the new regular one.
 */
export function settleSalePrices(ids: SQL): SQL[] {
  const isTheirs = sql`EXISTS (SELECT 1 FROM sale_prices) AND variants.id = s.variant_id AND s.product_id IN ${ids}`
  return [
    sql`UPDATE variants SET unit_price = iif(unit_price = s.price, s.regular_price, unit_price),
        compare_at_price = iif(compare_at_price IS s.regular_price, s.regular_compare_at_price, compare_at_price)
      FROM sale_prices s WHERE ${isTheirs}`,
    sql`DELETE FROM sale_prices WHERE EXISTS (SELECT 1 FROM sale_prices) AND product_id IN ${ids}`,
    sql`INSERT INTO sale_prices (variant_id, product_id, price, regular_price, regular_compare_at_price)
      SELECT * FROM (
        SELECT v.id, v.product_id, ${salePriceSql('v.unit_price')} AS price, v.unit_price, v.compare_at_price
        FROM variants v WHERE EXISTS (SELECT 1 FROM sale_targets) AND v.product_id IN ${ids}
      ) WHERE price IS NOT NULL`,
    sql`UPDATE variants SET unit_price = s.price, compare_at_price = s.regular_price FROM sale_prices s WHERE ${isTheirs}`,
  ]
}

/** For a write that gives variants both of their regular prices, even one that equals the sale's. Reindex after it. */
export function forgetSalePrices(variantIds: string[]): SQL[] {
  return variantIds.length > 0 ? [sql`DELETE FROM sale_prices WHERE variant_id IN ${listOf(variantIds)}`] : []
}

type Prices = Pick<Variant, 'unitPrice' | 'compareAtPrice'>
/** By the ids of those of a product's variants that are on sale. */
export type RegularPrices = Record<string, Prices>

export function regularPricesSql(productId: SQL): SQL {
  return sql`(SELECT json_group_object(variant_id,
      json_object('unitPrice', regular_price, 'compareAtPrice', regular_compare_at_price))
    FROM sale_prices WHERE product_id = ${productId})`
}

export function regularPrices(productId: string): Read<RegularPrices> {
  return selectValue<string>(sql`SELECT ${regularPricesSql(sql`${productId}`)}`).map((json) => JSON.parse(json ?? '{}'))
}

/** The product as it is without its sales, which is what forms, exports and imports work on. */
export function atRegularPrices<Product extends { variants: (Prices & { id: string })[] }>(
  product: Product,
  regular: RegularPrices,
): Product {
  return { ...product, variants: product.variants.map((variant) => ({ ...variant, ...regular[variant.id] })) }
}
