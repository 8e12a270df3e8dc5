import { all, constant } from '../../db/read'
import { categoryIn } from '../../domain/catalog/translated'
import { found } from '../../domain/core/errors'
import { type Display, ownBounds, shownBand, shownProduct } from '../../domain/storefront/display'
import { translationFor } from '../../domain/storefront/language-addresses'
import { shownCategory } from '../catalog/categories/find-category'
import type { Category } from '../catalog/categories/schemas'
import { isArranged } from '../catalog/products/arrange-category'
import { listProductsWith, type ProductList } from '../catalog/products/list-products'
import type { PageQuery } from '../catalog/products/product-page'
import type { Shop } from '../core/shop'
import type { Displays } from './displays'

type Listing = { list: ProductList; category?: Category; isArranged?: boolean }

async function readListing(shop: Shop, query: PageQuery, reference?: string): Promise<Listing> {
  if (reference === undefined) return { list: (await listProductsWith(shop, query, constant(null))).list }
  const { list, extra } = await listProductsWith(
    shop,
    { ...query, category: [reference] },
    all({ category: shownCategory(shop, reference), isArranged: isArranged(reference) }),
  )
  return { list, category: found(extra.category, 'The category'), isArranged: extra.isArranged }
}

function shownList({ data, facets, ...list }: ProductList, display: Display): ProductList {
  return {
    data: data.map((product) => shownProduct(product, display)),
    ...list,
    facets: facets && { ...facets, prices: facets.prices.map((band) => shownBand(band, display)) },
  }
}

/**
 * A page of products, within one category if it is given. An unknown one is a 404 rather than an empty list. The
 * query's prices are shown ones. It reads a second time only if a setting or rate that the query used has changed.
 */
export async function loadListing(
  shop: Shop,
  query: PageQuery,
  displays: Displays,
  reference?: string,
): Promise<Listing> {
  const read = (display: Display): Promise<Listing> =>
    readListing(shop, { ...query, ...ownBounds(query, display), lang: display.translation }, reference)
  const expected = await displays.expected()
  const first = await read(expected)
  const [display, settings] = [await displays.actual(), await shop.settings()]
  const basisOf = (used: Display): string =>
    JSON.stringify([ownBounds(query, used), used.translation && translationFor(used.translation, settings)])
  const { list, category, isArranged: isOrdered } = basisOf(expected) === basisOf(display) ? first : await read(display)
  return {
    list: shownList(list, display),
    category: category && categoryIn(category, display.translation),
    isArranged: isOrdered,
  }
}
