import type { Platform } from './platform'
import {
  alone,
  continuesProduct,
  joinList,
  splitAt,
  startsProduct,
  WEIGHT_LOSS,
  WEIGHT_WITH_UNIT,
  withoutProduct,
} from './shared'

/** Categories are written as addresses, such as `/wear/long-sleeves`. */
function toPath(address: string): string {
  if (!address.startsWith('/')) return address
  return splitAt('/', address)
    .map((slug) => slug.replaceAll('-', ' ').replace(/^./u, (letter) => letter.toUpperCase()))
    .join(' > ')
}

export const squarespace: Platform = {
  matches: ({ keys }) => keys.some((key) => /^(?:(?:product|variant)idnoneditable|hostedimageurls)$/.test(key)),
  names: [
    {
      id: 'Product ID [Non Editable]',
      goodsType: 'Product Type [Non Editable]',
      handle: 'Product URL',
      name: 'Title',
      description: 'Description',
      sku: 'SKU',
      barcode: 'GTIN',
      optionName: 'Option Name #',
      optionValue: 'Option Value #',
      price: 'Price',
      salePrice: 'Sale Price',
      onSale: 'On Sale',
      stock: 'Stock',
      categories: 'Categories',
      tags: 'Tags',
      published: 'Visible',
      images: 'Hosted Image URLs',
    },
    WEIGHT_WITH_UNIT,
  ],
  habits: { idPrefix: 'squarespace', decimalMark: /\./, tracksWhatIsCounted: true },
  losses: [WEIGHT_LOSS],
  group(row, { fields }) {
    const { id, handle, name } = row.cells
    if (id || handle) return startsProduct({ key: `id:${id ?? handle}` })
    return name || fields.name === undefined ? startsProduct(alone(row)) : continuesProduct(row)
  },
  arrange(rows) {
    const [first] = rows
    if (rows.length > 1 && !first.cell('name') && rows.some((row) => row.cell('name'))) return withoutProduct(first)
    const categories = first.cell('categories')
    return {
      product: first.with({ categories: categories && joinList(splitAt(',', categories).map(toPath)) }),
      variants: rows.map((row) => row.inheriting(first, 'goodsType')),
      pictures: rows,
    }
  },
}
