import { all, constant, type Read } from '../../../db/read'
import { requireScope } from '../../../domain/core/access'
import type { JsonText } from '../../../domain/core/json-text'
import type { Page } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { type Facets, facetCounts } from './count-facets'
import { presentCard, presentProduct } from './get-product'
import type { ProductQuery } from './product-filter'
import { productPage } from './product-page'
import type { Product } from './schemas'

export type ProductList = Page<Product> & { facets?: Facets }

type Loaded<T> = { page: Page<string>; facets: Facets | undefined; extra: T }

function load<T>(shop: Shop, query: ProductQuery, extra: Read<T>): Promise<Loaded<T>> {
  if (query.status !== 'active') requireScope(shop.actor, 'catalog:read')
  return shop.db.read(
    all({ page: productPage(query), facets: query.facets ? facetCounts(query) : constant(undefined), extra }),
  )
}

/** Loads a page of products and whatever else its web page needs in one round trip. */
export async function listProductsWith<T>(
  shop: Shop,
  query: ProductQuery,
  extra: Read<T>,
): Promise<{ list: ProductList; extra: T }> {
  const loaded = await load(shop, query, extra)
  const { currency } = await shop.settings()
  const data = loaded.page.data.map((card) => presentProduct(shop, JSON.parse(card), currency))
  return { list: { data, next: loaded.page.next, facets: loaded.facets }, extra: loaded.extra }
}

export async function listProducts(shop: Shop, query: ProductQuery): Promise<ProductList> {
  return (await listProductsWith(shop, query, constant(null))).list
}

/** The same list, joined from the stored cards without parsing them. */
export async function listProductsAsJson(shop: Shop, query: ProductQuery): Promise<JsonText<ProductList>> {
  const { page, facets } = await load(shop, query, constant(null))
  const { currency } = await shop.settings()
  const data = page.data.map((card) => presentCard(shop, card, currency))
  return `{"data":[${data.join(',')}],${JSON.stringify({ next: page.next, facets }).slice(1)}`
}
