import type { RowReader } from '../row-reader'
import type { Options } from '../table'
import { quote } from '../types'
import type { Platform } from './platform'
import {
  alone,
  continuesProduct,
  joinList,
  shareStock,
  splitAt,
  startsProduct,
  WEIGHT_LOSS,
  WEIGHT_WITH_UNIT,
  withoutProduct,
} from './shared'

const isKind = (kind: string, cell = ''): boolean => cell.toLowerCase().match(/\w+/)?.[0] === kind
const isSet = (cell = ''): boolean => /[1-9]/.test(cell)

/** As in `Type=Rectangle|Name=Size|Value=SType=Swatch|Name=Color|Value=Red[#f00]`, with nothing between two. */
function parseOptions(cell = ''): Options {
  const [, ...parts] = cell.split(/Type=[\w ]{1,30}\|Name=/)
  return parts.map((part) => {
    const [name = '', value = ''] = part.split('|Value=')
    return [name, value.replace(/\[(?:#|http)[^[\]]*\]$/, '')]
  })
}

/** A retail price of 0 is none, and tax class 0 is the default one. */
function withoutZeros(row: RowReader): RowReader {
  const taxClass = row.cell('taxClass')
  if (isSet(taxClass)) row.warn('taxClass', `The tax class is only a number. Add rates for ${quote(taxClass ?? '')}.`)
  return row.with({
    compareAtPrice: row.cell('compareAtPrice') && !isSet(row.cell('compareAtPrice')) ? '' : undefined,
    taxClass: taxClass === '0' ? 'standard' : undefined,
  })
}

function toVariant(row: RowReader, product: RowReader): RowReader {
  const variant = row
    .with({}, parseOptions(row.cell('optionList')))
    .inheriting(product, 'weight', 'goodsType', 'taxClass')
  if (!isSet(row.cell('price'))) {
    const salePrice = isSet(row.cell('salePrice')) ? undefined : product.cell('salePrice')
    return variant.with({ price: product.cell('price'), salePrice }).inheriting(product, 'compareAtPrice')
  }
  if (isSet(product.cell('salePrice')) && !isSet(row.cell('salePrice'))) {
    row.warn('price', "The variant has a price of its own, so the product's sale price is not applied to it.")
  }
  return variant
}

function withStock(product: RowReader, variants: RowReader[]): RowReader[] {
  const tracking = product.cell('trackStock')
  if (tracking === undefined) return variants
  if (isKind('none', tracking || 'none')) return variants.map((row) => row.without('stock').with({ trackStock: 'no' }))
  const counted = isKind('product', tracking) ? shareStock(product, variants) : variants
  return counted.map((row) => row.with({ trackStock: 'yes' }))
}

const isOlderExport = (keys: string[]): boolean => keys.includes('itemtype') && keys.includes('productcodesku')

export const bigcommerce: Platform = {
  refusal: ({ keys }) =>
    isOlderExport(keys)
      ? "This is BigCommerce's older export, whose rules for prices cannot be read. Export with its newer import and export tool."
      : undefined,
  matches: ({ keys }) =>
    isOlderExport(keys) ||
    (keys.includes('item') &&
      ['inventorytracking', 'isvisible'].some((key) => keys.includes(key)) &&
      keys.includes('name')),
  names: [
    {
      rowKind: 'Item',
      id: 'ID',
      name: 'Name',
      goodsType: 'Type',
      sku: 'SKU',
      optionList: 'Options',
      trackStock: 'Inventory Tracking',
      stock: 'Current Stock',
      price: 'Price',
      compareAtPrice: 'Retail Price',
      salePrice: 'Sale Price',
      categories: 'Categories',
      description: 'Description',
      metadata: 'Custom Fields',
      seoTitle: 'Page Title',
      handle: 'Product URL',
      seoDescription: 'Meta Description',
      tags: 'Search Keywords',
      barcode: 'UPC/EAN|Global Trade Number',
      published: 'Is Visible',
      taxClass: 'Tax Class',
      condition: 'Product Condition',
      variantImage: 'Variant Image URL',
      images: 'Internal Image URL (Export)',
      picture: 'Image URL (Import)',
      imageAlt: 'Image Description',
      imagePosition: 'Image Sort Order',
    },
    WEIGHT_WITH_UNIT,
  ],
  place: (claims, { body }) =>
    claims.map((claim, at) => {
      const holdsIds = claim?.target === 'categories' && body.every(({ cells }) => /^[\d;\s]*$/.test(cells[at] ?? ''))
      return holdsIds ? undefined : claim
    }),
  habits: { markup: 'html', idPrefix: 'bigcommerce', decimalMark: /\./, zeroSalePrice: 'no sale' },
  losses: [
    WEIGHT_LOSS,
    [
      /^(?:categories|brand id)$/i,
      'The file has only numbers for categories and brands, so they are not carried over.',
    ],
  ],
  group: (row) => (isKind('product', row.cells.rowKind) ? startsProduct(alone(row)) : continuesProduct(row)),
  arrange(rows) {
    const [own] = rows
    const ofKind = (kind: string): RowReader[] => rows.filter((row) => isKind(kind, row.cell('rowKind')))
    if (!isKind('product', own.cell('rowKind'))) return withoutProduct(own)
    const unknown = rows.find((row) => !/^(?:product|variant|image|video)\b/i.test(row.cell('rowKind') ?? ''))
    if (unknown)
      return unknown.error('rowKind', 'It must be Product, Variant, Image or Video. A rule is not understood.')
    const categories = own.cell('categories')
    const product = withoutZeros(own).with({
      handle: own.cell('handle') && splitAt('/', own.cell('handle')).join('/'),
      categories: categories && joinList(splitAt(';', categories).map((path) => path.replaceAll('/', ' > '))),
    })
    const variants = ofKind('variant').map((row) => toVariant(withoutZeros(row), product))
    return { product, variants: withStock(product, variants.length > 0 ? variants : [product]), pictures: rows }
  },
}
