import { LAST_RESORT, SHOPIFY, SIMPLE } from '../header-names'
import { headerKey } from '../recognize-header'
import { WOOCOMMERCE } from '../woocommerce-names'
import { arrangeRows, groupByHandleOrName, placeCommon } from './plain-sheet'
import { GUESSED_RANK, type Platform } from './platform'

/** One kind of stock file ends with a column for each location, under the location's own name. */
function firstLocation(keys: string[]): number {
  const last = Math.max(keys.indexOf('hscode'), keys.indexOf('coo'))
  return last < 0 || keys.includes('location') || keys.some((key) => key.endsWith('price')) ? keys.length : last + 1
}

export const shopify: Platform = {
  matches: ({ keys }) =>
    keys.some((key) => /^(?:urlhandle|bodyhtml|variant(?:price|sku|inventoryqty))$/.test(key)) ||
    (keys.includes('handle') && (keys.includes('title') || keys.includes('option1value'))),
  names: [SHOPIFY, SIMPLE, WOOCOMMERCE, LAST_RESORT],
  place(claims, sheet) {
    const only = firstLocation(sheet.keys) === claims.length - 1 ? claims.length - 1 : -1
    const isCounted = claims.some((claim) => claim?.target === 'stock')
    return placeCommon(claims, sheet).map((claim, at) => {
      if (at === only && !isCounted) return { target: 'stock', rank: 0 }
      // It ranks below every column of the quantity on hand, which includes it.
      if (/^available(?:noteditable)?$/.test(sheet.keys[at] ?? '')) return { target: 'stock', rank: GUESSED_RANK - 1 }
      return claim?.target === 'option' ? undefined : claim
    })
  },
  habits: { markup: 'html', decimalMark: /\./, hasOnePicturePerCell: true, hasFreeCondition: true },
  // Other markets' prices, and the parts that the quantity on hand is made of.
  harmless: / \/ |^unavailable\b/i,
  weighty: (at, { columns }) => at >= firstLocation(columns.map(({ header }) => headerKey(header))),
  group: groupByHandleOrName,
  arrange(rows) {
    // In a full file, a row without a SKU, a price or an option only adds a picture.
    const arranged = arrangeRows(rows, rows[0].has('price') ? ['sku', 'price'] : undefined)
    // The stock file lists a variant under every location.
    const variants = arranged.variants.filter((variant) => variant.cell('stock')?.toLowerCase() !== 'not stocked')
    return { ...arranged, variants }
  },
}
