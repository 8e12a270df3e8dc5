import { limits } from '../../core/limits'
import { readAddresses } from './read-images'
import { readMoney, readStock, readWeight } from './read-numbers'
import { type RowReader, toBoolean } from './row-reader'
import { type FileVariant, quote } from './types'

/** The tax class of what the old shop did not tax. It stays untaxed for as long as no rate names it. */
export const UNTAXED = 'exempt'

function readCode(reader: RowReader, field: 'sku' | 'barcode'): string | undefined {
  const code = reader.text(field)
  if (code && /^\d[.,]\d+E\+\d+$/i.test(code)) {
    reader.warn(field, `${quote(code)} looks like a long number that a spreadsheet has rounded.`)
  }
  return code
}

/** Shopify names the options on a product's first row only. */
function readOptions(reader: RowReader, first: RowReader): FileVariant['options'] {
  const { options, columns, format } = reader.reading.layout
  if (options.length === 0) return undefined
  const entries = new Map<string, string>()
  for (const [at, [ownName, cell]] of reader.row.options.entries()) {
    const header = columns[options[at]?.value ?? -1]?.header ?? ''
    const named = ownName || first.row.options[at]?.[0] || header.replace(/value.*/is, '').trim() || header
    if (cell === '' || (cell === 'Default Title' && at === 0)) continue
    if (Math.max(named.length, cell.length) > limits.name) {
      return reader.error(null, `The option in ${quote(header)} is longer than the limit of ${limits.name} characters.`)
    }
    const name = reader.plain(named)
    if (entries.has(name)) return reader.error(null, `The option ${quote(name)} is given twice.`)
    entries.set(name, reader.plain(format === 'woocommerce' ? cell.replaceAll('\\,', ',') : cell))
  }
  if (entries.size <= limits.optionsPerVariant) return Object.fromEntries(entries)
  return reader.error(null, `The variant has more than the limit of ${limits.optionsPerVariant} options.`)
}

function checkSale(reader: RowReader, sale: number, price: number | null | undefined): void {
  const text = quote(reader.cell('salePrice') ?? '')
  if (price && sale === 0 && reader.reading.layout.format !== 'woocommerce') {
    reader.error('salePrice', `${text} may mean free or not on sale. Leave it blank, or make the price 0.`)
  } else if (price && (sale === 0 || sale > price)) {
    reader.warn(
      'salePrice',
      `${text} becomes the price, though the regular one is ${quote(reader.cell('price') ?? '')}.`,
    )
  }
  const dated = (['saleEnds', 'saleStarts'] as const).find((field) => reader.cell(field))
  if (!dated) return
  const date = quote(reader.cell(dated) ?? '')
  reader.warn(dated, `The date ${date} is not carried over. The sale price ${text} applies from now on.`)
}

function readPrices(reader: RowReader): Pick<FileVariant, 'unitPrice' | 'hasBlankPrice' | 'compareAtPrice'> {
  const price = readMoney(reader, 'price')
  const sale = readMoney(reader, 'salePrice')
  const compareAtPrice = readMoney(reader, 'compareAtPrice')
  if (typeof sale === 'number') {
    checkSale(reader, sale, price)
    return { unitPrice: sale, compareAtPrice: price ?? compareAtPrice }
  }
  if (price === null) return { hasBlankPrice: true, compareAtPrice }
  const saleHasEnded = price !== undefined && sale === null
  return { unitPrice: price, compareAtPrice: compareAtPrice ?? (saleHasEnded ? null : compareAtPrice) }
}

function readInventory(reader: RowReader): Pick<FileVariant, 'unitsInStock' | 'trackStock'> {
  const { format } = reader.reading.layout
  const isWoo = format === 'woocommerce'
  // WooCommerce writes "parent" for a variation that draws on its parent's stock.
  const units = isWoo && reader.cell('stock')?.toLowerCase() === 'parent' ? null : readStock(reader)
  if (typeof units !== 'number' && toBoolean(reader.cell('inStock') ?? '') === false) {
    reader.warn(
      'inStock',
      'The row is out of stock but has no quantity, so its stock is not tracked and it can be sold.',
    )
  }
  const unitsInStock = units ?? undefined
  const tracker = reader.cell('trackStock')
  if (tracker !== undefined) return { unitsInStock, trackStock: tracker !== '' && toBoolean(tracker) !== false }
  return { unitsInStock, trackStock: isWoo && units !== undefined ? units !== null : undefined }
}

function readTaxClass(reader: RowReader, first: RowReader): string | undefined {
  const own = reader.text('taxClass')
  const taxClass = own === 'parent' ? first.text('taxClass') : own
  const status = (reader.cell('taxable') ?? '').toLowerCase()
  const isTaxed = status === 'taxable' || (!['none', 'shipping'].includes(status) && reader.flag('taxable'))
  if (isTaxed === false) return UNTAXED
  if (taxClass && taxClass.length > 100) return reader.error('taxClass', 'The name is longer than 100 characters.')
  if (taxClass && taxClass !== 'parent') return taxClass
  return isTaxed || taxClass !== undefined ? 'standard' : undefined
}

/** WooCommerce says it in the row's type, as in "simple, virtual". */
function readRequiresShipping(reader: RowReader): boolean | undefined {
  const type = reader.cell('rowType')
  return reader.flag('requiresShipping') ?? (type ? !/\bvirtual\b/i.test(type) : undefined)
}

/** `first` is the row that describes the product. In WooCommerce it is the parent, whose weight a variation inherits. */
export function readVariant(reader: RowReader, first: RowReader): FileVariant {
  const { format, options } = reader.reading.layout
  const isWoo = format === 'woocommerce'
  const isVariation = isWoo && reader.row.cells.parent !== undefined
  const imageField = isVariation ? 'images' : 'variantImage'
  return {
    row: reader.row.row,
    sku: readCode(reader, 'sku'),
    barcode: readCode(reader, 'barcode'),
    options: isWoo && !isVariation ? undefined : readOptions(reader, first),
    ...(options.length > 0 && options.every(({ name }) => name === undefined) && { lacksOptionNames: true }),
    ...readPrices(reader),
    ...readInventory(reader),
    taxClass: readTaxClass(reader, first),
    requiresShipping: readRequiresShipping(reader),
    weightGrams: readWeight(isVariation && !reader.cell('weight') ? first : reader),
    imageUrl: reader.has(imageField) ? (readAddresses(reader, imageField)[0] ?? null) : undefined,
  }
}
