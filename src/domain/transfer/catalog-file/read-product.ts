import { limits } from '../../core/limits'
import { readDetails } from './read-details'
import { readImages } from './read-images'
import { readVariant } from './read-variant'
import { type Reading, RowReader, toBoolean } from './row-reader'
import { type Row, rowTypeOf } from './rows'
import { type FileProduct, type FileVariant, type Problems, quote } from './types'

const WORD = /[\p{L}\p{N}]/u
const VARIANT_FIELDS = [
  'sku',
  'price',
  'salePrice',
  'compareAtPrice',
  'stock',
  'barcode',
  'weight',
  'taxClass',
] as const

const PRODUCT_FIELDS = [
  'name',
  'description',
  'manufacturer',
  'category',
  'categories',
  'tags',
  'status',
  'published',
] as const

function isVariant({ row, reading: { layout } }: RowReader): boolean {
  if (layout.format === 'woocommerce') return rowTypeOf(row) !== 'variable'
  // Shopify's stock file lists a variant under every location.
  if (layout.format === 'shopify' && row.cells.stock?.toLowerCase() === 'not stocked') return false
  if (row.options.some(([, value]) => value)) return true
  // In a full Shopify file, other rows only add a picture.
  const isFull = layout.format === 'shopify' && layout.fields.price !== undefined
  return VARIANT_FIELDS.slice(0, isFull ? 2 : undefined).some((field) => row.cells[field])
}

function whySkipped({ row, reading }: RowReader): string | undefined {
  const type = rowTypeOf(row)
  if (reading.layout.format === 'woocommerce' && !['simple', 'variable', 'variation'].includes(type)) {
    return `${quote(row.cells.name ?? '')} is skipped, because products of the type ${quote(type)} are not carried over.`
  }
  const { name, sku, handle, id } = row.cells
  const labels = [name, sku, handle, id].filter(Boolean).join()
  const isTotal = /^(?:grand |sub)?totals?:?$/i.test(labels)
  const isRule = !WORD.test(labels) && !WORD.test(Object.values(row.cells).join() + row.options.join())
  return isTotal || isRule
    ? `The row is skipped, because it ${isTotal ? 'is a total' : 'holds no product'}.`
    : undefined
}

function warnOfWooLosses(parent: RowReader, readers: RowReader[]): void {
  const type = rowTypeOf(parent.row)
  if (type === 'simple' && parent.row.options.length > 0) {
    parent.warn(null, 'The attributes of a simple product are not carried over.')
  }
  if (type === 'variable' && parent.cell('stock')) {
    parent.warn('stock', 'Stock that variations share is not carried over. Each variant has its own.')
  }
  for (const reader of readers.filter(({ row }) => rowTypeOf(row) === 'variation')) {
    const open = reader.row.options.filter(([name, value]) => name && !value).map(([name]) => quote(name))
    if (open.length > 0)
      reader.warn(null, `The variation takes any ${open.join(' and ')}. That choice is not carried over.`)
    if (toBoolean(reader.cell('published') ?? '') === false) {
      reader.warn('published', 'The variation was disabled, but comes in like the others.')
    }
  }
  if (type === 'variable' && readers.some((reader) => reader !== parent && reader.cell('description'))) {
    parent.warn('description', 'The descriptions of its variations are not carried over.')
  }
}

function warnOfLaterDetails(first: RowReader, readers: RowReader[]): void {
  for (const field of PRODUCT_FIELDS) {
    const other = readers.find(({ row }) => row.cells[field] && row.cells[field] !== first.cell(field))
    const cause = `is not carried over, because this row belongs to the product that row ${first.row.row} describes.`
    other?.warn(field, `${quote(other.cell(field) ?? '')} ${cause}`)
  }
}

/** Runs `read`, and drops its result if it reported an error. */
function unlessFaulty<T>({ row }: RowReader, { errors }: Problems, read: () => T): T | undefined {
  if (row.fault) return undefined
  const before = errors.length
  const result = read()
  return errors.length === before ? result : undefined
}

function withImages(product: FileProduct, readers: RowReader[], first: RowReader): FileProduct {
  if (!first.has('images')) return product
  const images = readImages(first.reading.layout.format === 'woocommerce' ? [first] : readers)
  if (images.length > limits.imagesPerProduct) {
    first.warn('images', `Only the first ${limits.imagesPerProduct} pictures are carried over.`)
  }
  return { ...product, images: images.slice(0, limits.imagesPerProduct) }
}

/**
 * Reads the rows of one product. A faulty variant is left out of the result. The result is undefined when the
 * product's own cells are faulty, when no variant is left, or when it is of a kind that is not carried over.
 */
export function readProduct(rows: Row[], reading: Reading, problems: Problems): FileProduct | undefined {
  for (const { fault } of rows) if (fault) problems.errors.push(fault)
  const readers = rows.map((row) => new RowReader(row, reading, problems))
  const isWoo = reading.layout.format === 'woocommerce'
  const first = readers.find(({ row }) => (isWoo ? rowTypeOf(row) !== 'variation' : row.cells.name)) ?? readers[0]
  if (!first) return undefined
  const skipped = first.row.fault ? undefined : whySkipped(first)
  if (skipped) return first.warn(null, skipped)

  const variantRows = readers.filter(isVariant)
  if (variantRows.length > limits.variantsPerProduct) {
    return first.error(null, `The product has more than the limit of ${limits.variantsPerProduct} variants.`)
  }
  const isOrphan = isWoo && rowTypeOf(first.row) === 'variation'
  const details = isOrphan
    ? { row: first.row.row, missingParent: first.cell('parent') ?? '' }
    : unlessFaulty(first, problems, () => readDetails(first))
  const variants = variantRows.flatMap(
    (reader): FileVariant | [] => unlessFaulty(reader, problems, () => readVariant(reader, first)) ?? [],
  )
  if (!details || (variants.length === 0 && variantRows.length > 0)) return undefined
  if (isWoo) warnOfWooLosses(first, readers)
  else warnOfLaterDetails(first, readers)
  const product = { ...details, variants }
  return isOrphan
    ? product
    : withImages(
        product,
        readers.filter(({ row }) => !row.fault),
        first,
      )
}
