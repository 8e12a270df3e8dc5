import { UNDECODABLE } from '../catalog-file/decode'
import { headerKey } from '../catalog-file/recognize-header'
import type { FileRecord } from '../catalog-file/types'

const ROWS_SEARCHED = 10

/** How a kind of file is told from its header. */
export type Heading<Field extends string = string> = {
  /** Each field's headers, the best first. Case, accents, spaces and signs do not count. The field's name is one too. */
  headers: Record<Field, string[]>
  /** Whether a file with these fields is of this kind. It is also what a file that is said to be one must have. */
  recognizes(has: (field: Field) => boolean): boolean
  /** For a file whose headers may be in any language: its fields by position, if its first rows look like it. */
  byPosition?(rows: string[][]): Field[] | undefined
}

export type KindTable = {
  headerRow: number
  columns: { header: string; target: string | null; example: string }[]
  /** All that a column can be mapped to. */
  fields: string[]
  isRecognized: boolean
  /** The positions of the columns that have values and no field. */
  unused: number[]
}

export type StagedRow = { row: number; cells: Record<string, string>; fault?: string }

export function mappedAt(headers: string[], name: string): number {
  return headers.findIndex((header, at) => name === `#${at + 1}` || (header && headerKey(header) === headerKey(name)))
}

function place(
  headers: string[],
  heading: Heading,
  mapping: Record<string, string>,
  usual: string[] = [],
): (string | null)[] {
  const keys = headers.map((header) => headerKey(header.slice(0, 200)))
  const targets = headers.map((): string | null => null)
  const put = (field: string, at: number): void => {
    if (targets[at] === null && (field === 'ignore' || !targets.includes(field))) targets[at] = field
  }
  for (const [name, field] of Object.entries(mapping).reverse()) put(field, mappedAt(headers, name))
  for (const [field, names] of Object.entries(heading.headers)) {
    for (const name of [...names, field]) put(field, keys.indexOf(headerKey(name)))
  }
  for (const [at, field] of usual.entries()) put(field, at)
  return targets
}

/** Finds the header among a file's first rows. Where none is recognized, the widest row is offered for mapping. */
export function readTable(top: FileRecord[], heading: Heading, mapping: Record<string, string> = {}): KindTable {
  const tables = top.slice(0, ROWS_SEARCHED).map(({ row, cells }, at): KindTable => {
    const body = top.slice(at + 1, at + 51).map((record) => record.cells)
    const usual = at === 0 ? heading.byPosition?.([cells, ...body]) : undefined
    const targets = place(cells.slice(0, 1_000), heading, mapping, usual)
    const columns = targets.map((target, column) => ({
      header: (cells[column] ?? '').slice(0, 200).toWellFormed(),
      target,
      example: (body.find((values) => values[column])?.[column] ?? '').slice(0, 60).toWellFormed(),
    }))
    const isRecognized = heading.recognizes((field) => targets.includes(field))
    return { headerRow: row, columns, fields: Object.keys(heading.headers), isRecognized, unused: [] }
  })
  return (
    tables.find(({ isRecognized }) => isRecognized) ??
    tables.reduce((widest, next) => (next.columns.length > widest.columns.length ? next : widest))
  )
}

function faultOf(cells: string[], { columns }: KindTable): string | undefined {
  if (cells.length > columns.length) {
    return `The row has ${cells.length} cells, but the header has ${columns.length}. A value with a separator in it needs quotation marks.`
  }
  const isGarbled = columns.some(({ target }, at) => target && target !== 'ignore' && cells[at]?.includes(UNDECODABLE))
  return isGarbled
    ? 'The row holds bytes that do not fit the encoding of the file. Save the file as "CSV UTF-8".'
    : undefined
}

/** The rows below the header, by field. A header that comes again, as in files that were joined, is left out. */
export function toKindRows(records: FileRecord[], table: KindTable): StagedRow[] {
  const { headerRow, columns } = table
  const placed = columns.flatMap(({ target }, at) => (target && target !== 'ignore' ? [{ target, at }] : []))
  return records
    .filter(({ row, cells }) => row > headerRow && !columns.every(({ header }, at) => cells[at] === header))
    .map(({ row, cells }) => ({
      row,
      cells: Object.fromEntries(placed.map(({ target, at }) => [target, cells[at] ?? ''])),
      fault: faultOf(cells, table),
    }))
}
