import { nameKey } from '../../core/slug'
import { normalized } from '../../core/unicode'
import { UNDECODABLE } from './decode'
import type { Field } from './fields'
import type { Layout } from './layout'
import { type FileRecord, type Problem, quote } from './types'

/** A row's filled cells by field. `options` holds a name and a value for each of the layout's options. */
export type Row = {
  row: number
  cells: Partial<Record<Field, string>>
  options: [name: string, value: string][]
  /** Why the row cannot be trusted as a whole. */
  fault?: Problem
}

/** Rows with one `key` make a product. A row with `parent` joins the product that has it among its `aliases`. */
export type Grouping = { key: string; aliases?: string[]; parent?: string }

const PROSE = new Set<string>([
  'name',
  'description',
  'shortDescription',
  'manufacturer',
  'category',
  'categories',
  'tags',
  'imageAlt',
  'seoTitle',
  'seoDescription',
  'option',
])

/** Drops a spreadsheet's guard. Prose may really begin with an apostrophe, as "'90s jacket" does. */
function unguard(cell: string, field: Field | 'option'): string {
  if (cell[0] === '=' && !PROSE.has(field)) return cell.match(/^="([^"]*)"$/)?.[1] ?? cell
  if (cell[0] !== "'") return cell
  return PROSE.has(field) && !/^'(?:[-=+@＝＋－＠'\s]|\d+$)/.test(cell) ? cell : cell.slice(1).trim()
}

function faultOf({ row, cells }: FileRecord, { columns }: Layout): Problem | undefined {
  if (cells.length > columns.length) {
    const counts = `The row has ${cells.length} cells, but the header has ${columns.length}.`
    return { row, message: `${counts} A value with a separator in it, such as 12,50, needs quotation marks.` }
  }
  const column = columns.find(({ target }, at) => target && target !== 'ignore' && cells[at]?.includes(UNDECODABLE))
  if (!column) return undefined
  const cause = 'holds bytes that do not fit the encoding of the rest of the file. Save the file as "CSV UTF-8".'
  return { row, column: column.header, message: `Column ${quote(column.header)} ${cause}` }
}

/** The rows below the header. A header that comes again, as in files that were joined, is left out. */
export function toRows(records: FileRecord[], layout: Layout): Row[] {
  const fields = Object.entries(layout.fields) as [Field, number][]
  const isHeader = ({ cells }: FileRecord): boolean => layout.columns.every(({ header }, at) => cells[at] === header)
  return records
    .filter((record) => record.row > layout.headerRow && !isHeader(record))
    .map((record) => {
      const cells: Row['cells'] = {}
      for (const [field, at] of fields) {
        const cell = record.cells[at]
        const value = cell && unguard(cell, field)
        if (value) cells[field] = value
      }
      const option = (at = -1): string => unguard(record.cells[at] ?? '', 'option')
      const options = layout.options.map(({ name, value }): [string, string] => [option(name), option(value)])
      options.length = options.findLastIndex(([name, value]) => name || value) + 1
      return { row: record.row, cells, options, fault: faultOf(record, layout) }
    })
}

/** WooCommerce adds flags to a row's type, as in "simple, downloadable, virtual". */
export function rowTypeOf({ cells }: Row): string {
  const words = normalized(cells.rowType ?? '', 'NFKC')
    .toLowerCase()
    .split(/[,.]/)
    .map((word) => word.trim())
  return (
    words.find((word) => !['downloadable', 'virtual', ''].includes(word)) ?? (cells.parent ? 'variation' : 'simple')
  )
}

export function groupingOf(row: Row, { format, fields }: Layout): Grouping {
  const { id, handle, name, sku, parent } = row.cells
  const alone = `row:${row.row}`
  if (format === 'woocommerce') {
    const type = rowTypeOf(row)
    if (type === 'variation' && parent) return { key: `parent:${parent}`, parent }
    const aliases = [id && `id:${id}`, sku ?? id].filter((alias) => alias !== undefined)
    return { key: alone, aliases: type === 'variable' ? aliases : undefined }
  }
  if (handle) return { key: `handle:${nameKey(handle)}` }
  if (id && fields.handle === undefined) return { key: `id:${id}` }
  const hasOptions = row.options.some(([, value]) => value && value !== 'Default Title')
  return { key: name && hasOptions ? `name:${nameKey(name)}` : alone }
}
