import { type SQL, sql } from 'drizzle-orm'
import { selectRaw } from '../../db/read'
import { listOf } from '../../db/statement'
import { fallbacksOf } from '../../domain/core/translations'
import type { TaxRule } from '../../domain/sales/tax'
import type { Audience } from '../../domain/storefront/audience'
import { shownProduct } from '../../domain/storefront/display'
import { advertised, type HomeTax } from '../../domain/storefront/offer'
import { presentInShop } from '../catalog/products/get-product'
import type { Product } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'
import { displayFor } from './displays'
import { feedPictures } from './feed-pictures'
import { adjustingRules } from './home-tax-rules'

const PRODUCTS_PER_READ = 200
// Google takes 5,000 characters of text. Cutting the markup in SQL keeps a read within the database's size limit.
const DESCRIPTION_LENGTH = 15_000

/** A card with the descriptions that its language needs, cut short. */
function feedDocument(language: string | undefined): SQL {
  const original = sql`json_set(document, '$.description', substr(document ->> '$.description', 1, ${DESCRIPTION_LENGTH}))`
  if (!language) return original
  return sql`json_patch(${original}, (SELECT json_object('translations',
      json_group_object(t.language, json_object('description', substr(t.description, 1, ${DESCRIPTION_LENGTH}))))
    FROM product_translations t WHERE t.product_key = card.product_key AND t.language IN ${listOf(fallbacksOf(language))}))`
}

/** Every active product with the prices and pictures that Google takes, a batch at a time. Nothing is read until the reader asks for more. */
export async function* activeProducts(
  shop: Shop,
  audience: Audience,
  rules: TaxRule[],
): AsyncGenerator<Product[], void> {
  const picturesOf = feedPictures(shop)
  const settings = await shop.settings()
  const tax: HomeTax = { ...settings, rules }
  const display = displayFor(
    audience,
    settings,
    audience.country ? await shop.db.read(adjustingRules(audience.country)) : [],
  )
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: { key: number; document: string }[] = await shop.db.read(
      selectRaw(sql`SELECT product_key AS key,
          ${feedDocument(display.translation)} AS document
        FROM listings l CROSS JOIN product_cards card USING (product_key)
        WHERE l.facet = '*' AND l.status = 'active' AND l.product_key > ${after}
        ORDER BY l.product_key LIMIT ${PRODUCTS_PER_READ}`),
    )
    const products = rows.map(({ document }) =>
      shownProduct(presentInShop(shop, JSON.parse(document), settings), display),
    )
    for (const product of products) {
      product.images = await picturesOf(product.images)
      product.variants = product.variants.map((variant) => advertised(variant, tax))
    }
    yield products
    after = rows[PRODUCTS_PER_READ - 1]?.key
  }
}
