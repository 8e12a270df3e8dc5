import { sql } from 'drizzle-orm'
import { type Read, selectRaw, selectValue } from '../../../db/read'
import { nameKey } from '../../../domain/core/slug'
import { shownCategory } from '../../catalog/categories/find-category'
import { storedPaths } from '../../core/moves'
import type { Shop } from '../../core/shop'

export function manufacturerAddress(name: string): Read<string | undefined> {
  return selectValue<string>(
    sql`SELECT label FROM facet_counts WHERE scope = '*' AND facet = ${`m:${nameKey(name)}`}`,
  ).map((label) => label && storedPaths.manufacturer(label))
}

/** The reference that an address of a category holds. */
export function categoryIn([first, second, ...rest]: string[]): string | undefined {
  const isCategory = first === 'market' && (second === 'products' || second === 'categories')
  return isCategory && rest.length > 0 && !['add', 'filter'].includes(rest[0] ?? '') ? rest.join('/') : undefined
}

/** For the address of a record: its present one, if visitors can see it. Undefined for any other kind of address. */
export function liveAddress(shop: Shop, segments: string[]): Read<string | undefined> | undefined {
  const [first, second, third] = segments
  const category = categoryIn(segments)
  if (category) return shownCategory(shop, category).map((found) => found && storedPaths.category(found))
  if (first === 'pages' && second && !third) {
    return selectValue<string>(sql`SELECT slug FROM pages WHERE slug = ${second} AND published`).map(
      (slug) => slug && storedPaths.page({ slug }),
    )
  }
  if (first !== 'market' || !third) return undefined
  if (second === 'manufacturer' && segments.length === 3) return manufacturerAddress(third)
  if (second !== 'product') return undefined
  return selectRaw<{ id: string; slug: string }>(
    sql`SELECT id, slug FROM products WHERE id = ${third} AND status NOT IN ('draft', 'archived')`,
  ).map(([product]) => product && storedPaths.product(product))
}
