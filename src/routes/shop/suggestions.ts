import { IMAGE_WIDTHS, uploadNameOf } from '../../domain/catalog/uploads'
import { formatMoney } from '../../domain/core/money'
import { localeFor } from '../../domain/storefront/language-addresses'
import { canBuy, cheapest, offeredVariants } from '../../domain/storefront/offer'
import { allow } from '../../http/access'
import { audienceOf, displaysOf } from '../../http/audience'
import { lasting } from '../../http/caching'
import { group } from '../../http/context'
import { validQuery } from '../../http/query'
import { wording } from '../../http/render'
import { productQuery } from '../../services/catalog/products/product-filter'
import { loadListing } from '../../services/storefront/load-listing'

const SUGGESTED = 6

const validWords = validQuery(productQuery.pick({ q: true }), (c) => c.req.query())

/** What the search box shows while someone types, already worded, so that its script needs no translations. */
export const suggestions = group().get('/', allow('public'), lasting, validWords, async (c) => {
  const { shop } = c.var
  const { q = '' } = c.req.valid('query')
  const { data, correction } = q
    ? (await loadListing(shop, { q, limit: SUGGESTED, status: 'active' }, displaysOf(c))).list
    : { data: [], correction: undefined }
  const locale = localeFor((await audienceOf(c)).language, await shop.settings())
  const t = await wording(c)
  const products = data.map((product) => {
    const {
      name,
      url,
      images: [image],
      currency,
    } = product
    const variants = offeredVariants(product, {})
    const isGone = !variants.some((variant) => canBuy(product, variant))
    const lowest = cheapest(variants).unitPrice
    const price = formatMoney(lowest, currency, locale)
    const isUpload = image && uploadNameOf(image.url, shop.paths.base)
    return {
      name,
      url,
      price: variants.some(({ unitPrice }) => unitPrice > lowest) ? t.priceStartingAt(price) : price,
      ...(isGone && { unavailable: product.discontinued ? t.notForSale : t.soldOut }),
      image: isUpload ? `${image.url}?width=${IMAGE_WIDTHS[0]}` : (image?.url ?? null),
    }
  })
  return c.json({
    products,
    status: products.length > 0 ? t.suggestionCount(products.length) : t.noProductsFound,
    all: { name: t.allResultsFor(correction?.corrected ?? q), url: shop.paths.to('/market/products', { q }) },
  })
})
