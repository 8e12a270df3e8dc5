import { all, constant } from '../../db/read'
import { found } from '../../domain/core/errors'
import { shownCategory } from '../catalog/categories/find-category'
import type { Category } from '../catalog/categories/schemas'
import { isArranged } from '../catalog/products/arrange-category'
import { listProductsWith, type ProductList } from '../catalog/products/list-products'
import type { ProductQuery } from '../catalog/products/product-filter'
import type { Shop } from '../core/shop'

/** A page of products, within one category if it is given. An unknown one is a 404 rather than an empty list. */
export async function loadListing(
  shop: Shop,
  query: ProductQuery,
  reference?: string,
): Promise<{ list: ProductList; category?: Category; isArranged?: boolean }> {
  if (reference === undefined) return { list: (await listProductsWith(shop, query, constant(null))).list }
  const { list, extra } = await listProductsWith(
    shop,
    { ...query, category: [reference] },
    all({ category: shownCategory(shop, reference), isArranged: isArranged(reference) }),
  )
  return { list, category: found(extra.category, 'The category'), isArranged: extra.isArranged }
}
