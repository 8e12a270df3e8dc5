import { sql } from 'drizzle-orm'
import { selectRaw } from '../../db/read'
import { advertised, type HomeTax } from '../../domain/storefront/offer'
import { presentInShop } from '../catalog/products/get-product'
import type { Product } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'
import { feedPictures } from './feed-pictures'
import { homeTaxRules } from './home-tax-rules'

const PRODUCTS_PER_READ = 200
// Google takes 5,000 characters of text. Cutting the markup in SQL keeps a read within the database's size limit.
const DESCRIPTION_LENGTH = 15_000

/** Every active product with the prices and pictures that Google takes, a batch at a time. Nothing is read until the reader asks for more. */
export async function* activeProducts(shop: Shop): AsyncGenerator<Product[], void> {
  shop.db.allowLag()
  const picturesOf = feedPictures(shop)
  const rules = await shop.db.read(homeTaxRules())
  const settings = await shop.settings()
  const tax: HomeTax = { ...settings, rules }
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: { key: number; document: string }[] = await shop.db.read(
      selectRaw(sql`SELECT product_key AS key,
          json_set(document, '$.description', substr(document ->> '$.description', 1, ${DESCRIPTION_LENGTH})) AS document
        FROM listings l CROSS JOIN product_cards USING (product_key)
        WHERE l.facet = '*' AND l.status = 'active' AND l.product_key > ${after}
        ORDER BY l.product_key LIMIT ${PRODUCTS_PER_READ}`),
    )
    const products = rows.map(({ document }) => presentInShop(shop, JSON.parse(document), settings))
    for (const product of products) {
      product.images = await picturesOf(product.images)
      product.variants = product.variants.map((variant) => advertised(variant, tax))
    }
    yield products
    after = rows[PRODUCTS_PER_READ - 1]?.key
  }
}
