import type { Platform } from './platform'
import { alone, expandOptions, splitAt } from './shared'

export const etsy: Platform = {
  matches: ({ keys }) =>
    keys.includes('variation1values') || ['title', 'currencycode', 'image1'].every((key) => keys.includes(key)),
  names: [
    {
      name: 'TITLE',
      description: 'DESCRIPTION',
      price: 'PRICE',
      currency: 'CURRENCY_CODE',
      stock: 'QUANTITY',
      tags: 'TAGS',
      metafield: 'MATERIALS',
      picture: 'IMAGE#',
      optionName: 'VARIATION # NAME',
      optionValue: 'VARIATION # VALUES',
      sku: 'SKU',
    },
  ],
  habits: { markup: 'text', hasEntities: true, decimalMark: /\./, tracksWhatIsCounted: true },
  group: alone,
  arrange([listing]) {
    const variants = expandOptions(listing, (cell) => splitAt(',', cell))
    if (!variants) return undefined
    const product = listing.with({ tags: listing.cell('tags')?.replaceAll('_', ' ') })
    if (variants.length === 1) return { product, variants }
    listing.warn('price', "Etsy's file has no prices for variations, so each has the listing's. Check them.")
    if (splitAt(',', listing.cell('sku')).length < 2) return { product, variants }
    listing.warn('sku', 'The file does not say which variation has which SKU, so they are not carried over.')
    return { product, variants: variants.map((variant) => variant.without('sku')) }
  },
}
