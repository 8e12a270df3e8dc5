import { limits } from '../../core/limits'
import type { Arranged } from './platforms/platform'
import { readAddresses } from './read-images'
import { readInventory } from './read-inventory'
import { readMeasure } from './read-measure'
import { readMetadata } from './read-metadata'
import { readWeight } from './read-numbers'
import { readPrices } from './read-prices'
import type { RowReader } from './row-reader'
import { type FileVariant, quote } from './types'

/** The tax class of what the old shop did not tax. It stays untaxed for as long as no rate names it. */
export const UNTAXED = 'exempt'

const NOT_SHIPPED = /\b(?:virtual|digital|download|service|event|donation|membership)\b/i

function readCode(reader: RowReader, field: 'sku' | 'barcode'): string | undefined {
  const code = reader.text(field)
  if (code && /^\d[.,]\d+E\+\d+$/i.test(code)) {
    reader.warn(field, `${quote(code)} looks like a long number that a spreadsheet has rounded.`)
  }
  return code
}

/** Shopify names the options on a product's first row only. */
function readOptions(reader: RowReader, first: RowReader): FileVariant['options'] {
  const { options, columns } = reader.reading.layout
  if (options.length === 0 && reader.row.options.length === 0) return undefined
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
    entries.set(name, reader.plain(cell))
  }
  if (entries.size <= limits.optionsPerVariant) return Object.fromEntries(entries)
  return reader.error(null, `The variant has more than the limit of ${limits.optionsPerVariant} options.`)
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

function readRequiresShipping(reader: RowReader): boolean | undefined {
  const type = reader.cell('goodsType')
  return reader.flag('requiresShipping') ?? (type ? !NOT_SHIPPED.test(type) : undefined)
}

export function readVariant(reader: RowReader, { product, hasNoOptions }: Arranged): FileVariant {
  const { options } = reader.reading.layout
  // WooCommerce has one set of columns for the metafields of products and of their variations.
  const ownsMetafields = reader.cell('parent') ? (['metafield'] as const) : []
  return {
    row: reader.row.row,
    sku: readCode(reader, 'sku'),
    barcode: readCode(reader, 'barcode'),
    options: hasNoOptions ? undefined : readOptions(reader, product),
    ...(options.length > 0 && options.every(({ name }) => name === undefined) && { lacksOptionNames: true }),
    ...readPrices(reader),
    ...readInventory(reader),
    taxClass: readTaxClass(reader, product),
    requiresShipping: readRequiresShipping(reader),
    weightGrams: readWeight(reader),
    measure: readMeasure(reader),
    imageUrl: reader.has('variantImage') ? (readAddresses(reader, 'variantImage')[0] ?? null) : undefined,
    metadata: readMetadata(reader, 'variantMetadata', ['variantMetafield', ...ownsMetafields]),
  }
}
