import { normalized } from '../../../core/unicode'
import type { Target } from '../fields'
import { LAST_RESORT, SHOPIFY, SIMPLE } from '../header-names'
import { isMetafieldHeader, metadataKeyOf } from '../read-metadata'
import { type Recognized, recognizeHeader } from '../recognize-header'
import { type RowReader, toBoolean } from '../row-reader'
import type { Options, Row } from '../table'
import { quote } from '../types'
import { WOOCOMMERCE } from '../woocommerce-names'
import { type Arranged, GUESSED_RANK, type Platform, type Sheet } from './platform'
import { alone, withdrawn } from './shared'
import { placeByOrder } from './woocommerce-order'

const NAMES = [WOOCOMMERCE, SIMPLE, SHOPIFY, LAST_RESORT]
const ROW_TYPE = /^(?:simple|variable|variation|grouped|external)(?:\s*,\s*(?:downloadable|virtual))*$/i
const VISIBILITY = /^(?:visible|catalog|search|hidden)$/

/** Where Yoast, Rank Math and Germanized keep what this shop has fields for. */
const PLUGINS_KEYS = new Map<string, Target>([
  ['_yoast_wpseo_title', 'seoTitle'],
  ['rank_math_title', 'seoTitle'],
  ['_yoast_wpseo_metadesc', 'seoDescription'],
  ['rank_math_description', 'seoDescription'],
  ['_unit_product', 'measureAmount'],
  ['_unit', 'measureUnit'],
  ['_unit_base', 'referenceAmount'],
])

function mostlyHolds({ body }: Sheet, at: number, pattern: RegExp): boolean {
  const values = body.map(({ cells }) => cells[at] ?? '').filter(Boolean)
  return values.filter((value) => pattern.test(value)).length * 2 > values.length
}

function rowTypeColumn(sheet: Sheet): number {
  return sheet.headers.findIndex(
    (header, at) =>
      (at === 1 || recognizeHeader(header, NAMES)?.target === 'rowType') && mostlyHolds(sheet, at, ROW_TYPE),
  )
}

function place(claims: (Recognized | undefined)[], sheet: Sheet): (Recognized | undefined)[] {
  const byOrder = placeByOrder(sheet.headers, rowTypeColumn(sheet))
  return claims.map((known, at) => {
    const header = sheet.headers[at] ?? ''
    const placed = byOrder.get(at)
    if (placed) return { target: placed, rank: known?.target === placed ? -1 : (known?.rank ?? GUESSED_RANK) }
    if (isMetafieldHeader(header))
      return { target: PLUGINS_KEYS.get(metadataKeyOf(header)) ?? 'metafield', rank: at + 1 }
    if (known?.target === 'category') return { ...known, target: 'categories' }
    if (known) return known.target === 'option' ? undefined : known
    // Values are in English whatever the language of the headers.
    if (mostlyHolds(sheet, at, VISIBILITY)) return { target: 'visibility', rank: GUESSED_RANK - 1 - at }
    return at === 1 && mostlyHolds(sheet, at, ROW_TYPE) ? { target: 'rowType', rank: 0 } : undefined
  })
}

/** A row's type comes with flags, as in "simple, downloadable, virtual". */
function rowTypeOf({ cells }: Row): string {
  const words = normalized(cells.rowType ?? '', 'NFKC')
    .toLowerCase()
    .split(/[,.]/)
    .map((word) => word.trim())
  return (
    words.find((word) => !['downloadable', 'virtual', ''].includes(word)) ?? (cells.parent ? 'variation' : 'simple')
  )
}

function toVariation(variation: RowReader, parent: RowReader): RowReader {
  const open = variation.row.options.filter(([name, value]) => name && !value).map(([name]) => quote(name))
  if (open.length > 0) {
    variation.warn(null, `The variation takes any ${open.join(' and ')}. That choice is not carried over.`)
  }
  const options: Options = variation.row.options.map(([name, value]) => [name, value.replaceAll('\\,', ',')])
  const cells = {
    variantImage: variation.cell('images'),
    goodsType: variation.cell('rowType'),
    // It draws on its parent's stock.
    stock: variation.cell('stock')?.toLowerCase() === 'parent' ? '' : undefined,
  }
  const variant = variation
    .with(cells, options)
    .inheriting(parent, 'weight', 'inStock', 'measureUnit', 'referenceAmount')
  // The variations of a draft are marked like their parent.
  const isOff = (reader: RowReader): boolean => toBoolean(reader.cell('published') ?? '') === false
  return isOff(variation) && (variation === parent || !isOff(parent)) ? withdrawn(variant) : variant
}

/** The plugins fill in placeholders such as %%title%% when they show a page. */
function withoutPlaceholders(product: RowReader): RowReader {
  const blanked = (field: 'seoTitle' | 'seoDescription'): string | undefined =>
    /%[a-z_]+%/.test(product.cell(field) ?? '')
      ? (product.warn(field, "The text has a plugin's placeholders, so it is not carried over.") ?? '')
      : undefined
  return product.with({ seoTitle: blanked('seoTitle'), seoDescription: blanked('seoDescription') })
}

function arrange(rows: [RowReader, ...RowReader[]]): Arranged | undefined {
  const parent = rows.find(({ row }) => rowTypeOf(row) !== 'variation') ?? rows[0]
  const type = rowTypeOf(parent.row)
  const variants = rows.filter(({ row }) => rowTypeOf(row) === 'variation').map((row) => toVariation(row, parent))
  if (type === 'variation') return { product: parent, variants, missingParent: parent.cell('parent') ?? '' }
  const { name, sku, price, published } = parent.row.cells
  if (type !== 'simple' && type !== 'variable' && !parent.row.fault) {
    return parent.warn(
      null,
      `${quote(name ?? '')} is skipped, because products of the type ${quote(type)} are not carried over.`,
    )
  }
  if (parent.has('name') && !name && !sku && !price && published === '-1') {
    return parent.warn(null, 'The row is skipped, because it is a draft without a name.')
  }
  const product = withoutPlaceholders(parent)
  if (type === 'simple') {
    if (parent.row.options.length > 0) parent.warn(null, 'The attributes of a simple product are not carried over.')
    return { product, variants: [parent.with({ goodsType: parent.cell('rowType') })], hasNoOptions: true }
  }
  if (parent.cell('stock')) {
    parent.warn('stock', 'Stock that variations share is not carried over. Each variant has its own.')
  }
  if (variants.some((variant) => variant.cell('description'))) {
    parent.warn('description', 'The descriptions of its variations are not carried over.')
  }
  return { product, variants }
}

export const woocommerce: Platform = {
  matches: (sheet) =>
    rowTypeColumn(sheet) >= 0 ||
    (sheet.keys.includes('regularprice') &&
      sheet.headers.some((header) => recognizeHeader(header, NAMES)?.target === 'parent')),
  names: NAMES,
  place,
  habits: {
    markup: 'wordpress',
    hasEntities: true,
    idPrefix: 'woo',
    decimalMark: /[.,]/,
    hasUnroundedPrices: true,
    zeroSalePrice: 'free',
    tracksWhatIsCounted: true,
  },
  // An attribute's numbered columns, and the low stock amount in other languages.
  harmless: /(?:attribu|atribu)\D*\d|\d\D*(?:attribu|atribu)|faible|gering|bajo|bass[ao]|baix[ao]|мал|низк/i,
  // In a language that is not known, dates beside a sale price are the sale's.
  weighty: (at, { columns, fields }) =>
    fields.salePrice !== undefined &&
    fields.saleEnds === undefined &&
    /^\d{4}-\d\d-\d\d (?:0?0:00:00|23:59:59)$/.test(columns[at]?.example ?? ''),
  group(row) {
    const { id, sku, parent } = row.cells
    const type = rowTypeOf(row)
    if (type === 'variation' && parent) return { key: `parent:${parent}`, parent }
    const aliases = [id && `id:${id}`, sku ?? id].filter((alias) => alias !== undefined)
    return { ...alone(row), aliases: type === 'variable' ? aliases : undefined }
  },
  arrange,
}
