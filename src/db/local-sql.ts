import type { Value } from './backend'

export type Cursor<Row> = Iterable<Row> & {
  toArray(): Row[]
  /** Throws unless there is exactly one row. */
  one(): Row
  raw<Columns extends Value[]>(): Iterable<Columns>
  readonly columnNames: string[]
  readonly rowsRead?: number
  readonly rowsWritten?: number
}

/** A database in this very thread: a Durable Object's own, or a file. A call takes one statement. */
export type LocalSql = {
  exec<Row extends Record<string, Value | ArrayBuffer>>(sql: string, ...args: unknown[]): Cursor<Row>
}

export type LocalDatabase = { sql: LocalSql; transactionSync<T>(act: () => T): T }
