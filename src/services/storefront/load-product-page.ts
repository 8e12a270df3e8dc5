import { sql } from 'drizzle-orm'
import { all, selectRaw } from '../../db/read'
import { param, template } from '../../db/statement'
import { type PageFields, pageFieldsOf } from '../../domain/core/custom-fields'
import type { TaxRule } from '../../domain/sales/tax'
import { getProductWith, presentInShop } from '../catalog/products/get-product'
import type { Product } from '../catalog/products/schemas'
import type { Shop } from '../core/shop'
import { homeTaxRules } from './home-tax-rules'

const newestOfSameCategory = template<{ id: string }>(
  () => sql`SELECT document FROM listings l CROSS JOIN product_cards USING (product_key)
    WHERE l.status = 'active' AND l.product_key <> (SELECT key FROM products WHERE id = ${param('id')})
      AND l.facet = coalesce('c:' || (
        SELECT category_id FROM product_categories WHERE product_id = ${param('id')} ORDER BY position LIMIT 1), '*')
    ORDER BY l.product_key DESC LIMIT 4`,
)

export async function loadProductPage(
  shop: Shop,
  id: string,
): Promise<{ product: Product; related: Product[]; taxRules: TaxRule[]; fields: PageFields }> {
  const { product, extra } = await getProductWith(
    shop,
    id,
    all({ cards: selectRaw<{ document: string }>(newestOfSameCategory({ id })), taxRules: homeTaxRules() }),
  )
  const settings = await shop.settings()
  const related = extra.cards.map(({ document }) => presentInShop(shop, JSON.parse(document), settings))
  return { product, related, taxRules: extra.taxRules, fields: pageFieldsOf(await shop.project.load('fields')) }
}
