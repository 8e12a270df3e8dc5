// Where Shopify's /collections addresses lead.
import { sql } from 'drizzle-orm'
import { all, constant, type Read, selectRaw } from '../../../db/read'
import { toSearchText } from '../../../domain/catalog/search-text'
import { withQuery } from '../../../domain/core/paths'
import { slugify } from '../../../domain/core/slug'
import { shownCategory } from '../../catalog/categories/find-category'
import { storedPaths } from '../../core/moves'
import type { Shop } from '../../core/shop'

const MOST_CANDIDATES = 1_000

/** An address has a tag's slug. The search index holds the words of tags, so it finds the products to look at. */
function tagWithSlug(slug: string): Read<string | undefined> {
  const words = toSearchText(slug.replaceAll('-', ' '))
  if (!words) return constant(undefined)
  return selectRaw<{ tag: string }>(sql`SELECT DISTINCT own.value AS tag FROM (
      SELECT rowid FROM product_search WHERE product_search MATCH ${`body : "${words}"`} LIMIT ${MOST_CANDIDATES}) found
    CROSS JOIN products p ON p.key = found.rowid, json_each(p.tags) own WHERE p.status = 'active'`).map(
    (rows) => rows.find(({ tag }) => slugify(tag, '') === slugify(slug, ''))?.tag,
  )
}

/** Where no category or tag has the name, this gives the address that a category had if it has been renamed. */
export function collectionAddress(shop: Shop, [handle, tags]: string[], q: string | null): Read<string> {
  if (!handle) return constant('/market/categories')
  if (handle === 'vendors' && q) return constant(storedPaths.manufacturer(q))
  const reference = handle === 'types' && q ? q : handle
  // A list takes any of several tags and Shopify all of them, so the first alone comes closest.
  const [tagSlug] = tags?.split(/[+ ]/) ?? []
  return all({
    category: shownCategory(shop, reference),
    tag: tagSlug ? tagWithSlug(tagSlug) : constant(undefined),
    namesake: handle === 'all' ? constant(undefined) : tagWithSlug(handle),
  }).map(({ category, tag, namesake }) => {
    if (handle === 'all') return storedPaths.products({ tag })
    if (category) return withQuery(storedPaths.category(category), { tag })
    if (namesake) return storedPaths.products({ tag: namesake })
    return withQuery(storedPaths.category({ slugPath: slugify(reference) }), { tag })
  })
}
