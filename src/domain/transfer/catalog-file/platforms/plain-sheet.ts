import { nameKey } from '../../../core/slug'
import type { Field } from '../fields'
import { isMetafieldHeader } from '../read-metadata'
import { COMMON_NAMES, type Recognized } from '../recognize-header'
import type { RowReader } from '../row-reader'
import type { Grouping, Layout, Row } from '../table'
import { quote } from '../types'
import type { Arranged, Platform, Sheet } from './platform'
import { alone, continuesProduct, startsProduct, withoutProduct } from './shared'

const VARIANT_FIELDS: Field[] = [
  'sku',
  'price',
  'salePrice',
  'compareAtPrice',
  'stock',
  'inStock',
  'barcode',
  'weight',
  'taxClass',
  'measureAmount',
]
const PRODUCT_FIELDS: Field[] = [
  'name',
  'description',
  'manufacturer',
  'category',
  'categories',
  'tags',
  'status',
  'published',
]

export function hasOptions({ options }: Row): boolean {
  return options.some(([, value]) => value && value !== 'Default Title')
}

export function groupByHandleOrName(row: Row, { fields }: Layout): Grouping {
  const { id, handle, name } = row.cells
  if (handle) return { key: `handle:${nameKey(handle)}` }
  if (id && fields.handle === undefined) return { key: `id:${id}` }
  return name && hasOptions(row) ? { key: `name:${nameKey(name)}` } : alone(row)
}

/** The first row with a name describes the product, and any row may add a picture. */
export function arrangeRows(rows: [RowReader, ...RowReader[]], signsOfVariant = VARIANT_FIELDS): Arranged {
  const product = rows.find(({ row }) => row.cells.name) ?? rows[0]
  for (const field of PRODUCT_FIELDS) {
    const other = rows.find(({ row }) => row.cells[field] && row.cells[field] !== product.cell(field))
    const cause = `is not carried over, because this row belongs to the product that row ${product.row.row} describes.`
    other?.warn(field, `${quote(other.cell(field) ?? '')} ${cause}`)
  }
  const isVariant = ({ row }: RowReader): boolean =>
    row.options.some(([, value]) => value) || signsOfVariant.some((field) => row.cells[field])
  return { product, variants: rows.filter(isVariant), pictures: rows }
}

/** Settles the headers that the common names share with WooCommerce's, and finds metafields. */
export function placeCommon(claims: (Recognized | undefined)[], { headers, body }: Sheet): (Recognized | undefined)[] {
  const hasSalePrices = claims.some((claim) => claim?.target === 'salePrice' || claim?.target === 'compareAtPrice')
  return claims.map((claim, at) => {
    const header = headers[at] ?? ''
    if (isMetafieldHeader(header)) {
      return { target: /\bvariant[. ]metafield/i.test(header) ? 'variantMetafield' : 'metafield', rank: 0 }
    }
    if (claim?.target === 'rowType') return { ...claim, target: 'category' }
    if (claim?.target === 'parent' || (claim?.target === 'onSale' && !hasSalePrices)) return undefined
    // "In stock" is as often a count as an answer.
    const isCount = (): boolean => /\d/.test(body.find(({ cells }) => cells[at])?.cells[at] ?? '')
    return claim?.target === 'inStock' && !header.includes('?') && isCount() ? { ...claim, target: 'stock' } : claim
  })
}

/** A name in cells that were merged is saved on the first of their rows only. */
function lacksMergedName(row: Row): boolean {
  return !row.cells.name && !row.cells.handle && !row.cells.id && hasOptions(row)
}

export const plainSheet: Platform = {
  matches: () => true,
  names: COMMON_NAMES,
  place: placeCommon,
  group(row, layout) {
    const grouping = groupByHandleOrName(row, layout)
    if (layout.fields.name === undefined || layout.options.length === 0) return grouping
    if (lacksMergedName(row)) return continuesProduct(row)
    return row.cells.name ? startsProduct(grouping) : grouping
  },
  arrange(rows) {
    const nameless = rows.length > 1 ? rows.find(({ row }) => lacksMergedName(row)) : undefined
    if (nameless === rows[0]) return withoutProduct(nameless)
    if (nameless && !hasOptions(rows[0].row)) {
      return nameless.error('name', `It is blank, and row ${rows[0].row.row} above has no options. Fill in the name.`)
    }
    nameless?.warn('name', `Rows without a name are read as variants of ${quote(rows[0].cell('name') ?? '')}.`)
    return arrangeRows(rows)
  },
}
