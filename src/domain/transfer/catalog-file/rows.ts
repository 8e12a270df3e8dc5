import { UNDECODABLE } from './decode'
import { type Field, isRepeatable } from './fields'
import { PLATFORMS } from './platforms'
import type { Grouping, Layout, Row } from './table'
import { type FileRecord, type Problem, quote } from './types'

export type { Grouping, Row }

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
  'warnings',
  'variantName',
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
  const repeated = layout.columns.flatMap(({ target }, at) => (isRepeatable(target) ? [at] : []))
  const isHeader = ({ cells }: FileRecord): boolean => layout.columns.every(({ header }, at) => cells[at] === header)
  return records
    .filter((record) => record.row > layout.headerRow && !isHeader(record))
    .map((record) => {
      const cells: Row['cells'] = {}
      for (const [field, at] of fields) {
        const cell = record.cells[at]
        const value = cell && unguard(cell, field)
        if (value) cells[field] = field === 'rowKind' ? value.normalize('NFKC') : value
      }
      const option = (at = -1): string => unguard(record.cells[at] ?? '', 'option')
      const options = layout.options.map(({ name, value }): [string, string] => [option(name), option(value)])
      options.length = options.findLastIndex(([name, value]) => name || value) + 1
      const filled = repeated.filter((at) => record.cells[at])
      const more = filled.length > 0 ? Object.fromEntries(filled.map((at) => [at, option(at)])) : undefined
      return { row: record.row, cells, options, more, fault: faultOf(record, layout) }
    })
}

export function groupingOf(row: Row, layout: Layout): Grouping {
  return PLATFORMS[layout.format].group(row, layout)
}
