import { getTableColumns, getTableName, type InferInsertModel } from 'drizzle-orm'
import { toSnakeCase } from 'drizzle-orm/casing'
import type { SQLiteTable } from 'drizzle-orm/sqlite-core'
import { memoize } from '../domain/core/memoize'
import { type Statement, toValue } from './statement'

// A bound value may hold 2 MB on the embedded back end, and a character takes up to three bytes.
const CHARACTERS_PER_STATEMENT = 500_000

const quote = memoize((field: string) => `"${toSnakeCase(field)}"`)

function inChunks(encodedRows: string[]): string[] {
  const chunks: string[][] = []
  let size = Number.POSITIVE_INFINITY
  for (const row of encodedRows) {
    if (size + row.length > CHARACTERS_PER_STATEMENT) {
      chunks.push([])
      size = 0
    }
    chunks.at(-1)?.push(row)
    size += row.length
  }
  return chunks.map((chunk) => `[${chunk.join(',')}]`)
}

type Options<Row> = {
  /** With this, a row that exists under this unique column has the given fields replaced. */
  upsertOn?: keyof Row & string
  /** Fields that an upsert leaves as they are. */
  keep?: (keyof Row & string)[]
}

/** Inserts any number of rows with one parameter for each statement. Every row must have the first one's fields. */
export function insertRows<Table extends SQLiteTable>(
  table: Table,
  rows: InferInsertModel<Table>[],
  { upsertOn, keep = [] }: Options<InferInsertModel<Table>> = {},
): Statement[] {
  const [first] = rows
  if (!first) return []
  const columns = Object.entries(getTableColumns(table)).filter(([field]) => field in first)
  const replaced = columns.filter(([field]) => field !== upsertOn && !(keep as string[]).includes(field))
  const upsert = upsertOn
    ? ` WHERE true ON CONFLICT (${quote(upsertOn)}) DO UPDATE SET ` +
      replaced.map(([field]) => `${quote(field)} = excluded.${quote(field)}`).join(', ')
    : ''
  const sql =
    `INSERT INTO "${getTableName(table)}" (${columns.map(([field]) => quote(field)).join(', ')}) ` +
    `SELECT ${columns.map((_, index) => `value ->> ${index}`).join(', ')} FROM json_each(?)${upsert}`
  const encoded = rows.map((row: Record<string, unknown>) =>
    JSON.stringify(
      columns.map(([field, column]) => {
        const value = row[field] ?? null
        return value === null ? null : toValue(column.mapToDriverValue(value))
      }),
    ),
  )
  return inChunks(encoded).map((chunk) => ({ sql, args: [chunk] }))
}
