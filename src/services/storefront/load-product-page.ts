import { sql } from 'drizzle-orm'
import { selectRaw } from '../../db/read'
import { param, template } from '../../db/statement'
import { getProductWith, presentProduct } from '../catalog/get-product'
import type { Product } from '../catalog/schemas'
import type { Shop } from '../shop'

const newestOfSameCategory = template<{ id: string }>(
  () => sql`SELECT document FROM listings l CROSS JOIN product_cards USING (product_key)
    WHERE l.status = 'active' AND l.product_key <> (SELECT key FROM products WHERE id = ${param('id')})
      AND l.facet = coalesce('c:' || (
        SELECT category_id FROM product_categories WHERE product_id = ${param('id')} ORDER BY position LIMIT 1), '*')
    ORDER BY l.product_key DESC LIMIT 4`,
)

export async function loadProductPage(shop: Shop, id: string): Promise<{ product: Product; related: Product[] }> {
  const { product, extra } = await getProductWith(
    shop,
    id,
    selectRaw<{ document: string }>(newestOfSameCategory({ id })),
  )
  return { product, related: extra.map(({ document }) => presentProduct(shop, JSON.parse(document), product.currency)) }
}
