import { type SQL, sql } from 'drizzle-orm'
import type { Image } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'

/** As JSON: the category's own picture, or else its oldest product's first, which stays put while new ones arrive. */
export function coverOf(idColumn: string): SQL {
  return sql`coalesce((SELECT own.image FROM categories own WHERE own.id = ${sql.raw(idColumn)}),
    (SELECT document ->> '$.images[0]' FROM listings l CROSS JOIN product_cards USING (product_key)
    WHERE l.facet = 'c:' || ${sql.raw(idColumn)} AND l.status = 'active' ORDER BY l.product_key LIMIT 1))`
}

export function presentCover(shop: Shop, json: string | null | undefined): Image | undefined {
  const image: Image | null = JSON.parse(json ?? 'null')
  return image ? { ...image, url: shop.paths.to(image.url) } : undefined
}
