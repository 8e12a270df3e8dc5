import { all, constant, type Read } from '../../db/read'
import { requireScope } from '../../domain/access'
import type { Page } from '../paging'
import type { Shop } from '../shop'
import { type Facets, facetCounts } from './count-facets'
import { presentProduct } from './get-product'
import type { ProductQuery } from './product-filter'
import { productPage } from './product-page'
import type { Product } from './schemas'

export type ProductList = Page<Product> & { facets?: Facets }

/** Loads a page of products and whatever else its web page needs in one round trip. */
export async function listProductsWith<T>(
  shop: Shop,
  query: ProductQuery,
  extra: Read<T>,
): Promise<{ list: ProductList; extra: T }> {
  if (query.status !== 'active') requireScope(shop.actor, 'catalog:read')
  const loaded = await shop.db.read(
    all({ page: productPage(query), facets: query.facets ? facetCounts(query) : constant(undefined), extra }),
  )
  const { currency } = await shop.settings()
  const data = loaded.page.data.map((stored) => presentProduct(shop, stored, currency))
  return { list: { data, next: loaded.page.next, facets: loaded.facets }, extra: loaded.extra }
}

export async function listProducts(shop: Shop, query: ProductQuery): Promise<ProductList> {
  return (await listProductsWith(shop, query, constant(null))).list
}
