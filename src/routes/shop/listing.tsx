import type { z } from 'zod'
import { invalid } from '../../domain/core/errors'
import { limits } from '../../domain/core/limits'
import { currencyExponent } from '../../domain/core/money'
import { type QueryValues, withQuery } from '../../domain/core/paths'
import { toLanguageTag } from '../../domain/core/translations'
import { parseTypedNumber } from '../../domain/core/typed-number'
import { audienceOf, displaysOf } from '../../http/audience'
import { type Context, type Middleware, wantsJson } from '../../http/context'
import { filledQuery } from '../../http/forms'
import { type QueryValidator, validQuery } from '../../http/query'
import { wording } from '../../http/render'
import { fieldsQuery, withOnly } from '../../services/catalog/products/chosen-fields'
import { productQuery } from '../../services/catalog/products/product-filter'
import { parse } from '../../services/core/fields'
import { loadListing } from '../../services/storefront/load-listing'
import { listProductsIn } from '../../services/storefront/products-in-currency'
import { describeListing, type ListScope } from '../../views/shop/listing'
import { ListingPage, listingMeta } from '../../views/shop/listing-page'

const TYPED_PRICES = { priceFrom: 'minPrice', priceTo: 'maxPrice' }

/** The filter form sends prices as people write them, and its blank fields. Both are tidied out of the address. */
async function redirectToTidyFilters(c: Context): Promise<Response> {
  const { currency } = await audienceOf(c)
  const query: QueryValues = filledQuery(c)
  for (const [field, name] of Object.entries(TYPED_PRICES)) {
    const typed = c.req.query(field)
    query[field] = undefined
    if (!typed) continue
    if (typed.length > limits.typedNumber) throw invalid(field, 'Is too long.')
    // A number field sends a decimal point in every locale.
    const price = parseTypedNumber(typed.replace(/(\.\d*?)0+$/, '$1'), currencyExponent(currency), 'en')
    if ('error' in price) throw invalid(field, price.error)
    query[name] = price.value
  }
  return c.redirect(withQuery(new URL(c.req.url).pathname, query), 302)
}

const tidyFilters: Middleware = async (c, next) =>
  Object.keys(TYPED_PRICES).some((field) => c.req.query(field) !== undefined) ? redirectToTidyFilters(c) : next()

type ListQuery = z.output<typeof productQuery>

/** The steps before a list's handler. `filtersOf` gives those that the path holds in place of the query string. */
export function listingQuery(filtersOf?: (c: Context) => QueryValues): [Middleware, QueryValidator<ListQuery>] {
  return [tidyFilters, validQuery(productQuery, (c) => ({ ...filledQuery(c), ...filtersOf?.(c) }))]
}

/** JSON is the API's body, so it follows only what the address says. */
export function askedOf(c: Context): { lang?: string; currency?: string } {
  const lang = c.var.shop.paths.language ?? toLanguageTag(c.req.query('lang') ?? '')
  return { lang, currency: c.req.query('currency')?.toUpperCase() }
}

/** Answers every kind of product list. */
export async function answerWithListing(c: Context, asked: ListQuery, scope: ListScope = {}): Promise<Response> {
  const { shop } = c.var
  const query = scope.manufacturer === undefined ? asked : { ...asked, manufacturer: [scope.manufacturer] }
  if (wantsJson(c.req.raw)) {
    const { fields } = parse(fieldsQuery, filledQuery(c))
    const list = await listProductsIn(shop, { ...query, ...askedOf(c) }, scope.category)
    return c.json(fields ? { ...list, data: withOnly(fields, list.data) } : list)
  }

  const sort = query.sort ?? (scope.category && !query.q ? 'featured' : undefined)
  const loaded = await loadListing(
    shop,
    { ...query, sort, match: 'variant', facets: true },
    displaysOf(c),
    scope.category,
  )
  const listing = describeListing({ ...loaded, query: asked, scope }, shop.paths, await wording(c))
  return c.render(<ListingPage listing={listing} />, listingMeta(listing))
}
