import { invalid } from '../../domain/core/errors'
import { limits } from '../../domain/core/limits'
import { currencyExponent } from '../../domain/core/money'
import { type QueryValues, withQuery } from '../../domain/core/paths'
import { parseTypedNumber } from '../../domain/core/typed-number'
import { type Context, wantsJson } from '../../http/context'
import { filledQuery } from '../../http/forms'
import { wording } from '../../http/render'
import { productQuery } from '../../services/catalog/products/product-filter'
import { parse } from '../../services/core/fields'
import { loadListing } from '../../services/storefront/load-listing'
import { describeListing, type ListScope } from '../../views/shop/listing'
import { ListingPage, listingMeta } from '../../views/shop/listing-page'

const TYPED_PRICES = { priceFrom: 'minPrice', priceTo: 'maxPrice' }

/** The filter form sends prices as people write them, and its blank fields. Both are tidied out of the address. */
async function redirectToTidyFilters(c: Context): Promise<Response> {
  const { currency } = await c.var.shop.settings()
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

/** Answers every kind of product list. `filters` are those that the path holds in place of the query string. */
export async function answerWithListing(
  c: Context,
  scope: ListScope = {},
  filters: QueryValues = {},
): Promise<Response> {
  if (Object.keys(TYPED_PRICES).some((field) => c.req.query(field) !== undefined)) return redirectToTidyFilters(c)
  const { shop } = c.var
  const asked = parse(productQuery, { ...filledQuery(c), ...filters })
  const query = scope.manufacturer === undefined ? asked : { ...asked, manufacturer: [scope.manufacturer] }
  if (wantsJson(c.req.raw)) return c.json((await loadListing(shop, query, scope.category)).list)

  const loaded = await loadListing(shop, { ...query, facets: true }, scope.category)
  const listing = describeListing({ ...loaded, query: asked, scope }, shop.paths, await wording(c))
  return c.render(<ListingPage listing={listing} />, listingMeta(listing))
}
