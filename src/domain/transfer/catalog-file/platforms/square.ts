import { nameKey } from '../../../core/slug'
import { type RowReader, toBoolean } from '../row-reader'
import { quote } from '../types'
import { hasOptions } from './plain-sheet'
import type { Platform } from './platform'
import { alone, WEIGHT_WITH_UNIT, withdrawn } from './shared'

/** Square adds its id to a category whose name is not unique. */
const CATEGORY_ID = / \([A-Z\d]{24}\)/g

/** Variations without options are told apart by their names, which may repeat. */
function withOptions(rows: RowReader[]): RowReader[] {
  const seen = new Map<string, number>()
  return rows.map((row) => {
    if (rows.length === 1 || hasOptions(row.row)) return row
    const name = row.cell('variantName') || 'Regular'
    const count = (seen.get(name) ?? 0) + 1
    seen.set(name, count)
    if (count > 1) row.warn('name', `${quote(row.cell('name') ?? '')} is there again, and comes in as another variant.`)
    return row.with({}, [['Variation', count > 1 ? `${name} (${count})` : name]])
  })
}

export const square: Platform = {
  matches: ({ keys }) => keys.includes('itemname') && keys.includes('variationname'),
  names: [
    {
      name: 'Item Name',
      variantName: 'Variation Name',
      sku: 'SKU',
      description: 'Description',
      categories: 'Categories|Category',
      seoTitle: 'SEO Title',
      seoDescription: 'SEO Description',
      barcode: 'GTIN',
      visibility: 'Square Online Item Visibility|Visibility',
      goodsType: 'Item Type',
      price: 'Price',
      salePrice: 'Online Sale Price',
      archived: 'Archived',
      published: 'Sellable',
      optionName: 'Option Name #',
      optionValue: 'Option Value #',
    },
    WEIGHT_WITH_UNIT,
  ],
  // Of several locations, the merchant has to say which one the shop sells from.
  place(claims, { keys }) {
    const isQuantity = (key = ''): boolean => key.startsWith('currentquantity')
    const hasOneLocation = keys.filter((key) => isQuantity(key)).length === 1
    return claims.map((claim, at) => (hasOneLocation && isQuantity(keys[at]) ? { target: 'stock', rank: 0 } : claim))
  },
  habits: { decimalMark: /\./, tracksWhatIsCounted: true },
  harmless: /^(?:enabled|stock alert|modifier set|tax)\b|enabled$|^stockable$/i,
  weighty: (at, { columns }) => /^(?:(?:current|new) quantity|price)\b/i.test(columns[at]?.header ?? ''),
  losses: [[/^modifier set/i, 'Modifier sets, and what they add to a price, are not carried over.']],
  group: (row) => (row.cells.name ? { key: `name:${nameKey(row.cells.name)}` } : alone(row)),
  arrange(rows) {
    const [first] = rows
    const isOff = (row: RowReader): boolean =>
      toBoolean(row.cell('published') ?? '') === false || toBoolean(row.cell('archived') ?? '') === true
    const lead = rows.find((row) => !isOff(row)) ?? first
    const variants = withOptions(rows).map((row) => {
      // A price that the cashier types in.
      const variant = /^variable$/i.test(row.cell('price') ?? '') ? row.with({ price: '' }) : row
      return isOff(row) && !isOff(lead) ? withdrawn(variant) : variant
    })
    const product = first.with({
      categories: first.cell('categories')?.replace(CATEGORY_ID, ''),
      published: lead.cell('published') || (first.cell('visibility') ? 'Y' : undefined),
      archived: lead.cell('archived'),
    })
    return { product, variants }
  },
}
