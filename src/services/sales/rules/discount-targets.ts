// People name what a discount covers; the discount holds ids.
import { sql } from 'drizzle-orm'
import { all, each, type Read, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { toSearchQuery } from '../../../domain/catalog/search-text'
import { categoryIdsOf } from '../../catalog/categories/find-category'
import type { Shop } from '../../core/shop'

const OFFERED_CATEGORIES = 60

type Target = { value: string; label: string }
export type DiscountTargets = { products: Target[]; categories: Target[] }

/** What the discount covers, by name, and further categories to offer. One that was deleted stays on the list. */
export function listDiscountTargets(shop: Shop, discount?: Match): Promise<DiscountTargets> {
  const { productIds = [], categoryIds = [] } = discount ?? {}
  return shop.db.read(
    all({
      products: selectRaw<Target>(sql`SELECT value, coalesce(p.name, 'A deleted product') AS label
        FROM ${listOf(productIds)} LEFT JOIN products p ON p.id = value`),
      categories: selectRaw<Target>(sql`SELECT value, coalesce(c.path, 'A deleted category') AS label
        FROM (SELECT value FROM ${listOf(categoryIds)}
          UNION SELECT id FROM (SELECT id FROM categories ORDER BY length(lineage), path_key LIMIT ${OFFERED_CATEGORIES}))
        LEFT JOIN categories c ON c.id = value ORDER BY c.path_key`),
    }),
  )
}

type Match = { productIds: string[]; categoryIds: string[] }

function matchOf(name: string): Read<Match> {
  const ids = (rows: { id: string }[]): string[] => rows.map(({ id }) => id)
  return all({
    productIds: selectRaw<{ id: string }>(sql`SELECT id FROM products WHERE id = ${name}
      UNION SELECT product_id FROM variants WHERE sku = ${name}
      UNION SELECT id FROM product_search CROSS JOIN products p ON p.key = product_search.rowid
        WHERE product_search MATCH ${toSearchQuery(name)} AND p.name = ${name} COLLATE NOCASE LIMIT 2`).map(ids),
    categoryIds: selectRaw<{ id: string }>(sql`SELECT id FROM ${categoryIdsOf([name])} WHERE id IS NOT NULL`).map(ids),
  })
}

/** Finds each name's one product, or else its category. `problems` explains the names that have none or several. */
export async function findDiscountTargets(shop: Shop, names: string[]): Promise<Match & { problems: string[] }> {
  const matches = names.length > 0 ? await shop.db.read(each(names.map(matchOf))) : []
  const problems = matches.flatMap(({ productIds, categoryIds }, index) => {
    if (productIds.length > 1) return `"${names[index]}" fits several products. Use a product's id.`
    return productIds.length + categoryIds.length > 0 ? [] : `No product or category is called "${names[index]}".`
  })
  return {
    productIds: matches.flatMap(({ productIds }) => productIds),
    categoryIds: matches.flatMap(({ productIds, categoryIds }) => (productIds.length > 0 ? [] : categoryIds)),
    problems,
  }
}
