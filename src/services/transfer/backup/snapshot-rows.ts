import { sql } from 'drizzle-orm'
import type { Value } from '../../../db/backend'
import { all, Read, selectValue } from '../../../db/read'
import { refused, type ShopError } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { witnessOf } from './before-images'
import { encodeLines } from './format'
import type { Snapshot, SnapshotTable } from './snapshot'
import { stagedTable } from './staging'
import { quoted } from './tables'

const ROWS_PER_PAGE = 2_000
const BYTES_PER_PAGE = 500_000
const BYTES_PER_PIECE = 4_000_000

/** `after` is the rowid of the last row that has been read, and is missing before the table's own line. */
export type RowCursor = { table: number; sent: number; after?: number }

export const FIRST_ROW: RowCursor = { table: 0, sent: 0 }

function snapshotLost(): ShopError {
  return refused('snapshot_lost', "The shop's tables were changed while the backup was being taken.")
}

/** What `pick` makes of each row's columns, and then its rowid, for the rows after one. */
async function readRows(
  shop: Shop,
  areaId: string,
  { name, columns, isCopied }: SnapshotTable,
  { after, limit, pick }: { after: number; limit: number; pick: (columns: string[]) => string },
): Promise<Value[][]> {
  const images = stagedTable(areaId, name)
  const saved = `SELECT ${pick(columns.map((_, index) => `c${index}`))}, rowid AS "at:" FROM ${images} WHERE rowid > ? AND existed`
  const unchanged = `SELECT ${pick(columns.map((column) => `live.${quoted(column)}`))}, live._rowid_ FROM ${quoted(name)} live
    WHERE live._rowid_ > ? AND NOT EXISTS (SELECT 1 FROM ${images} i WHERE i.rowid = live._rowid_)`
  const sources = isCopied ? [saved] : [saved, unchanged]
  const query = { sql: `${sources.join(' UNION ALL ')} ORDER BY "at:" LIMIT ${limit}`, args: sources.map(() => after) }
  const { rows, isWatched } = await shop.db.read(
    all({
      rows: new Read([query], ([result]) => result?.rows ?? []),
      isWatched: selectValue(sql`SELECT 1 FROM sqlite_master WHERE name = ${witnessOf(areaId, name)}`),
    }),
  )
  if (!isWatched && !isCopied) throw snapshotLost()
  return rows
}

const sizeOf = (columns: string[]): string =>
  columns.map((column) => `coalesce(length(CAST(${column} AS BLOB)), 0)`).join(' + ')

/** At least one row, and then as many as fit a page. */
function takePage(sizes: Value[][]): number {
  let [rows, bytes] = [0, 0]
  while (rows < sizes.length && bytes < BYTES_PER_PAGE) bytes += Number(sizes[rows++]?.[0])
  return sizes.splice(0, rows).length
}

/** The next few megabytes of the file, from its header to its last row. */
export async function readRowPiece(
  shop: Shop,
  { areaId, header, tables }: Snapshot,
  cursor: RowCursor,
): Promise<{ chunks: Uint8Array[]; next?: RowCursor }> {
  const chunks: Uint8Array[] = []
  let bytes = 0
  const add = (lines: unknown[]): void => {
    chunks.push(encodeLines(lines))
    bytes += chunks.at(-1)?.length ?? 0
  }
  let { table: index, sent, after } = cursor
  if (index === 0 && after === undefined) add([header])
  for (const table of tables.slice(index)) {
    if (after === undefined) add([{ table: table.name, columns: table.columns, rows: table.rows }])
    after ??= Number.MIN_SAFE_INTEGER
    let sizes: Value[][] = []
    while (sent < table.rows) {
      if (bytes >= BYTES_PER_PIECE) return { chunks, next: { table: index, sent, after } }
      const limit = Math.min(ROWS_PER_PAGE, table.rows - sent)
      if (sizes.length === 0) sizes = await readRows(shop, areaId, table, { after, limit, pick: sizeOf })
      const rows = await readRows(shop, areaId, table, { after, limit: takePage(sizes), pick: String })
      if (rows.length === 0) throw snapshotLost()
      for (const row of rows) after = Number(row.pop())
      sent += rows.length
      add(rows)
      // The embedded database answers without a pause, so checkouts would wait for the whole piece.
      if (sent < table.rows) await new Promise((resume) => setTimeout(resume, 1))
    }
    ;[index, sent, after] = [index + 1, 0, undefined]
  }
  return { chunks }
}
