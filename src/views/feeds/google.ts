import { variantName } from '../../domain/catalog/catalog'
import { htmlToText } from '../../domain/core/html'
import { toDecimal } from '../../domain/core/money'
import { absoluteUrl, type QueryValues, withQuery } from '../../domain/core/paths'
import { canBuy, formerPrice, gtinOf, imagesFor } from '../../domain/storefront/offer'
import { shownTraits } from '../../domain/storefront/original-options'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { fingerprint } from '../asset'
import { shorten } from '../shorten'
import { unitPricing } from './unit-pricing'
import { element, XML_DECLARATION } from './xml'

/** `query` makes a link's page show the feed's prices. */
type Feed = { origin: string; query: QueryValues; unitPrices: boolean }

const CONDITIONS = { New: 'new', Old: 'used', Refurbished: 'refurbished' }

/** Google allows 50 characters, and a product's id may have 64. */
function groupId(id: string): string {
  return id.length <= 50 ? id : `${id.slice(0, 42)}-${fingerprint(id)}`
}

function item({ origin, query, unitPrices }: Feed, product: Product, variant: Variant, description: string): string {
  const price = (amount: number): string => `${toDecimal(amount, product.currency)} ${product.currency}`
  const former = formerPrice(variant)
  const gtin = gtinOf(variant)
  const isOneOfSeveral = product.variants.length > 1
  const elements = [
    element('g:id', variant.id),
    element('g:title', shorten(variantName(product.name, variant.options), 150)),
    element('g:description', description),
    element('g:link', origin + withQuery(product.url, { variant: isOneOfSeveral ? variant.id : undefined, ...query })),
    ...imagesFor(product.images, variant)
      .slice(0, 11)
      .map(({ url }, index) =>
        element(index === 0 ? 'g:image_link' : 'g:additional_image_link', absoluteUrl(origin, url)),
      ),
    element('g:availability', canBuy(product, variant) ? 'in_stock' : 'out_of_stock'),
    element('g:price', price(former ?? variant.unitPrice)),
    element('g:sale_price', former ? price(variant.unitPrice) : undefined),
    unitPrices && variant.measure ? unitPricing(variant.measure) : '',
    element('g:brand', product.manufacturer && shorten(product.manufacturer, 70)),
    // A SKU is the shop's own code, and not the maker's part number that `mpn` asks for.
    gtin ? element('g:gtin', gtin) : element('g:identifier_exists', 'no'),
    element('g:condition', CONDITIONS[product.condition]),
    element('g:product_type', product.categories[0]?.path),
    element('g:item_group_id', isOneOfSeveral ? groupId(product.id) : undefined),
    ...Object.entries(shownTraits(variant)).map(([trait, value]) => element(`g:${trait}`, value)),
    element('g:shipping_weight', variant.weightGrams > 0 ? `${variant.weightGrams} g` : undefined),
  ]
  return `<item>${elements.join('')}</item>\n`
}

/** Google refuses an item without a picture or without a price. */
export function feedItems(feed: Feed, product: Product): string {
  if (product.images.length === 0 || product.discontinued) return ''
  const description = shorten(htmlToText(product.description) || product.name, 5_000)
  const priced = product.variants.filter(({ unitPrice }) => unitPrice > 0)
  return priced.map((variant) => item(feed, product, variant, description)).join('')
}

export function feedStart(link: string, { name, tagline }: { name: string; tagline: string }): string {
  const about = element('title', name) + element('link', link) + element('description', tagline || name)
  return `${XML_DECLARATION}<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0">\n<channel>${about}\n`
}

export const FEED_END = '</channel>\n</rss>\n'
