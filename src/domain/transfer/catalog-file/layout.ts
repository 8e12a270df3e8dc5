import { type ColumnMapping, FIELD_LABELS, type Field, isField, type Target } from './fields'
import { findHeader } from './find-header'
import { importLimits } from './limits'
import { headerKey, type Recognized, recognizeHeader } from './recognize-header'
import { type FileRecord, type Format, type Problems, quote, UnreadableFile } from './types'
import { placeByOrder } from './woocommerce-order'

export type Column = { header: string; target: Target | null; example: string }

/** What the columns of a file mean. Positions count from 0. */
export type Layout = {
  format: Format
  headerRow: number
  columns: Column[]
  fields: Partial<Record<Field, number>>
  /** An option whose name has no column is named by its header. */
  options: { name?: number; value: number }[]
}

const MAPPED = -2
const BY_ORDER = Number.MAX_SAFE_INTEGER
const ROW_TYPE = /^(?:simple|variable|variation|grouped|external)(?:\s*,\s*(?:downloadable|virtual))*$/i

function rowTypeColumn(headers: string[], body: FileRecord[]): number {
  return headers.findIndex((header, at) => {
    if (at !== 1 && recognizeHeader(header, 'woocommerce')?.target !== 'rowType') return false
    const values = body.map(({ cells }) => cells[at] ?? '').filter(Boolean)
    return values.filter((value) => ROW_TYPE.test(value)).length * 2 > values.length
  })
}

function detectFormat(headers: string[], body: FileRecord[]): Format {
  const keys = headers.map(headerKey)
  if (keys.some((key) => /^(?:urlhandle|bodyhtml|variant(?:price|sku|inventoryqty))$/.test(key))) return 'shopify'
  if (keys.includes('handle') && (keys.includes('title') || keys.includes('option1value'))) return 'shopify'
  const hasParent = headers.some((header) => recognizeHeader(header, 'woocommerce')?.target === 'parent')
  return rowTypeColumn(headers, body) >= 0 || (hasParent && keys.includes('regularprice')) ? 'woocommerce' : 'simple'
}

function claimsOf(
  columns: Column[],
  body: FileRecord[],
  format: Format,
  mapping: Map<string, Target>,
): (Recognized | undefined)[] {
  const headers = columns.map(({ header }) => header)
  const byOrder = format === 'woocommerce' ? placeByOrder(headers, rowTypeColumn(headers, body)) : undefined
  return columns.map(({ header, example }, at) => {
    const mapped = mapping.get(`#${at + 1}`) ?? mapping.get(mappingKey(header))
    if (mapped) return { target: mapped, rank: MAPPED }
    const known = recognizeHeader(header, format)
    const placed = byOrder?.get(at)
    if (placed) return { target: placed, rank: known?.target === placed ? -1 : known ? known.rank : BY_ORDER }
    if (known?.target === 'rowType' && format !== 'woocommerce') return { ...known, target: 'category' }
    if (known?.target === 'option' && format !== 'simple') return undefined
    if (known?.target === 'category' && format === 'woocommerce') return { ...known, target: 'categories' }
    // In a plain sheet, "In stock" is as often a count as an answer.
    if (known?.target === 'inStock' && format !== 'woocommerce' && /\d/.test(example) && !header.includes('?')) {
      return { ...known, target: 'stock' }
    }
    return known
  })
}

function mappingKey(header: string): string {
  return /^#\d+$/.test(header) ? header : headerKey(header) || header
}

function placeFields(layout: Layout, claims: (Recognized | undefined)[], problems: Problems): void {
  const ranked = claims.flatMap((claim, at) => (claim ? [{ ...claim, at }] : []))
  // Shopify's stock file has both "On hand (current)" and an empty "On hand (new)".
  const isEmpty = ({ at, rank }: { at: number; rank: number }): number =>
    Number(rank > 0 && !layout.columns[at]?.example)
  for (const claim of ranked.sort((a, b) => isEmpty(a) - isEmpty(b) || a.rank - b.rank)) {
    const { target, rank, at } = claim
    const column = layout.columns[at] as Column
    const rival = isField(target) ? layout.fields[target] : undefined
    if (rival === undefined) {
      column.target = target
      if (isField(target)) layout.fields[target] = at
    } else if (claims[rival]?.rank === rank && !isEmpty(claim)) {
      const both = `Columns ${rival + 1} and ${at + 1} (${quote(column.header)}) both hold "${FIELD_LABELS[target]}".`
      problems.errors.push({ row: layout.headerRow, column: column.header, message: `${both} Leave one out.` })
    }
  }
}

function pairOptions({ columns }: Layout): Layout['options'] {
  const having = (...targets: Target[]): number[] =>
    columns.flatMap(({ target }, at) => (target && targets.includes(target) ? [at] : []))
  const numberAt = (at: number): string | undefined => columns[at]?.header.match(/\d+/)?.[0]
  const names = having('optionName')
  return having('option', 'optionValue')
    .map((value) => {
      const index = columns[value]?.target === 'option' ? -1 : names.findIndex((at) => numberAt(at) === numberAt(value))
      return { name: index < 0 ? undefined : names.splice(index, 1)[0], value }
    })
    .sort((a, b) => Number(numberAt(a.value) ?? 0) - Number(numberAt(b.value) ?? 0))
}

function checkPlacement({ columns, fields, headerRow }: Layout): string | undefined {
  const unplaced = columns.filter(({ header, target }) => header && !target).map(({ header }) => quote(header))
  const listed = unplaced.length > 0 ? ` These columns could not be placed: ${unplaced.slice(0, 30).join(', ')}.` : ''
  const cure = `${listed} Map the columns, or name them in row ${headerRow} as name, price, sku, stock and category.`
  if ([fields.name, fields.sku, fields.handle, fields.id].every((at) => at === undefined)) {
    return `No column holds the product's name, SKU or handle.${cure}`
  }
  if (columns.filter(({ target }) => target && target !== 'ignore').length < 2 && unplaced.length > 0) {
    return `Only one column was recognized.${cure}`
  }
  return undefined
}

/** Reads the header from a file's first rows. With errors, the layout is good only for showing a mapping form. */
export function readLayout(top: FileRecord[], columnMapping: ColumnMapping, problems: Problems): Layout {
  const mapping = new Map(Object.entries(columnMapping).map(([header, target]) => [mappingKey(header), target]))
  const header = findHeader(top, (name) => mapping.has(mappingKey(name)))?.record
  if (!header) throw new UnreadableFile(1, 'The file is empty.')
  const { row, cells: headers } = header
  if (headers.length > importLimits.columns) {
    throw new UnreadableFile(row, `The file has more than the limit of ${importLimits.columns} columns.`)
  }
  const body = top.filter((record) => record.row > row).slice(0, 200)
  const columns = headers.map((name, at): Column => {
    const example = body.find(({ cells }) => cells[at])?.cells[at] ?? ''
    return { header: name.slice(0, 200), target: null, example: example.slice(0, 60).toWellFormed() }
  })
  const format = [...mapping.values()].includes('rowType') ? 'woocommerce' : detectFormat(headers, body)
  const layout: Layout = { format, headerRow: row, columns, fields: {}, options: [] }
  const claims = claimsOf(columns, body, format, mapping)
  placeFields(layout, claims, problems)
  layout.options = pairOptions(layout)

  const guessed = columns.filter(({ target }, at) => target && claims[at]?.rank === BY_ORDER)
  if (guessed.length > 0) {
    const list = guessed.map(({ header, target }) => `${quote(header)} as ${target}`).join(', ')
    problems.warnings.push({ row, message: `These columns were placed by WooCommerce's usual order: ${list}.` })
  }
  const keys = new Set(headers.flatMap((name, at) => [mappingKey(name), `#${at + 1}`]))
  for (const column of Object.keys(columnMapping).filter((name) => !keys.has(mappingKey(name)))) {
    problems.errors.push({ row, column, message: `The mapping names ${quote(column)}, which the file does not have.` })
  }
  const message = checkPlacement(layout)
  if (message) problems.errors.push({ row, message })
  return layout
}
