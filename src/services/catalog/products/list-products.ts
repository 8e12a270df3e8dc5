import { z } from 'zod'
import { all, constant, type Read } from '../../../db/read'
import { withAccents } from '../../../domain/catalog/search/spelling'
import { productIn } from '../../../domain/catalog/translated'
import { requireScope } from '../../../domain/core/access'
import { type JsonText, toJsonText } from '../../../domain/core/json-text'
import type { Page } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { correctSearch } from '../search/correct-search'
import { type Facets, facetCounts } from './count-facets'
import { presentCard } from './get-product'
import { listedProduct } from './listed-product'
import { type ProductQuery, statusesOf } from './product-filter'
import { type PageQuery, productPage } from './product-page'
import type { Product } from './schemas'

export const correctionSchema = z.object({ typed: z.string(), corrected: z.string() }).meta({
  id: 'SearchCorrection',
  description: 'Given when `q` found nothing and the results are for a corrected spelling. `exact=true` prevents it',
})

type Correction = z.output<typeof correctionSchema>

export type ProductList = Page<Product> & { facets?: Facets; correction?: Correction }

type Results = { page: Page<string>; facets: Facets | undefined; correction?: Correction }

function resultsOf(query: PageQuery): Read<Results> {
  return all({ page: productPage(query), facets: query.facets ? facetCounts(query) : constant(undefined) })
}

async function correctedResults(shop: Shop, query: PageQuery): Promise<Results | undefined> {
  const { q: typed, exact, updatedSince } = query
  // A program that asks what has changed expects to hear "nothing".
  if (!typed || exact || updatedSince) return undefined
  const found = await correctSearch(shop, { typed, statuses: statusesOf(query), language: query.lang }, (q) =>
    resultsOf({ ...query, q }),
  )
  if (!found) return undefined
  const [first] = found.results.page.data
  const { name = '', manufacturer }: Partial<Product> = first ? productIn<Product>(JSON.parse(first), query.lang) : {}
  const corrected = withAccents(found.corrected, typed, `${manufacturer ?? ''} ${name}`)
  return { ...found.results, correction: { typed, corrected } }
}

async function load<T>(shop: Shop, query: PageQuery, extraRead: Read<T>): Promise<Results & { extra: T }> {
  if (query.status !== 'active') requireScope(shop.actor, 'catalog:read')
  if (shop.notes) shop.notes.listsProducts = true
  const { results, extra } = await shop.db.read(all({ results: resultsOf(query), extra: extraRead }))
  const corrected = results.page.data.length === 0 ? await correctedResults(shop, query) : undefined
  return { ...(corrected ?? results), extra }
}

/** Loads a page of products and whatever else its web page needs in one round trip. They are yet to be put in `lang`. */
export async function listProductsWith<T>(
  shop: Shop,
  query: PageQuery,
  extra: Read<T>,
): Promise<{ list: ProductList; extra: T }> {
  const loaded = await load(shop, query, extra)
  const settings = await shop.settings()
  const data = loaded.page.data.map((card) => listedProduct(shop, card, settings))
  return {
    list: { data, next: loaded.page.next, facets: loaded.facets, correction: loaded.correction },
    extra: loaded.extra,
  }
}

export async function listProducts(shop: Shop, query: ProductQuery): Promise<ProductList> {
  const { list } = await listProductsWith(shop, { ...query, isWhole: !query.lang }, constant(null))
  return { ...list, data: list.data.map((product) => productIn(product, query.lang)) }
}

/** The same list, joined from the stored cards without parsing them. */
export async function listProductsAsJson(shop: Shop, query: ProductQuery): Promise<JsonText<ProductList>> {
  if (query.lang) return toJsonText(await listProducts(shop, query))
  const { page, facets, correction } = await load(shop, { ...query, isWhole: true }, constant(null))
  const settings = await shop.settings()
  const data = page.data.map((card) => presentCard(shop, card, settings))
  return `{"data":[${data.join(',')}],${JSON.stringify({ next: page.next, facets, correction }).slice(1)}`
}
