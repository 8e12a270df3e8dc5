import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import Libsql from 'libsql'
import { messageOf, type Value } from '../../db/backend'
import type { Cursor, LocalDatabase, LocalSql } from '../../db/local-sql'

const STATEMENTS_KEPT = 500
const WAIT_FOR_LOCK_MS = 10_000

// FULL flushes the log at each commit, so that an order that was confirmed outlasts a power cut.
const SETUP = `PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;
  PRAGMA cache_size = -32000; PRAGMA journal_size_limit = 67108864`

type Prepared = { statement: Libsql.Statement; givesRows: boolean; columns?: string[] }

class FetchedRows<Row> implements Cursor<Row> {
  constructor(
    readonly columnNames: string[],
    private readonly rows: Value[][],
  ) {}

  raw<Columns>(): Columns[] {
    return this.rows as Columns[]
  }

  toArray(): Row[] {
    return this.rows.map((row) => Object.fromEntries(this.columnNames.map((name, at) => [name, row[at]])) as Row)
  }

  one(): Row {
    if (this.rows.length !== 1) throw new Error(`Expected one row, and got ${this.rows.length}.`)
    return this.toArray()[0] as Row
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.toArray().values()
  }
}

/** One connection to a libSQL file. A `reader` cannot write, and never waits for the connection that does. */
export class DatabaseFile implements LocalDatabase {
  readonly sql: LocalSql = { exec: (sql, ...args) => this.#exec(sql, args) }
  readonly #connection: Libsql.Database
  readonly #prepared = new Map<string, Prepared>()

  constructor(
    path: string,
    private readonly role: 'reader' | 'writer' = 'writer',
  ) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    this.#connection = new Libsql(path, { timeout: WAIT_FOR_LOCK_MS })
    this.#connection.exec(role === 'writer' ? SETUP : `${SETUP}; PRAGMA query_only = ON`)
  }

  transactionSync<T>(act: () => T): T {
    this.#exec(this.role === 'writer' ? 'BEGIN IMMEDIATE' : 'BEGIN', [])
    try {
      const result = act()
      this.#exec('COMMIT', [])
      return result
    } finally {
      if (this.#connection.inTransaction) this.#connection.exec('ROLLBACK')
    }
  }

  close(): void {
    if (!this.#connection.open) return
    this.#prepared.clear()
    if (this.role === 'writer') this.#connection.exec('PRAGMA wal_checkpoint(TRUNCATE)')
    this.#connection.close()
  }

  #exec<Row>(sql: string, given: unknown[]): Cursor<Row> {
    // The driver takes bytes only as a Buffer.
    const args = given.map((value) => (value instanceof ArrayBuffer ? Buffer.from(value) : value))
    try {
      const prepared = this.#prepare(sql)
      const { statement, givesRows } = prepared
      if (!givesRows) statement.run(args)
      const rows = givesRows ? (statement.all(args) as Value[][]) : []
      // A migration can give `SELECT *` further columns.
      if (rows[0] && rows[0].length !== prepared.columns?.length) {
        prepared.columns = statement.columns().map(({ name }) => name)
      }
      return new FetchedRows(prepared.columns ?? [], rows)
    } catch (cause) {
      throw new Error(`${messageOf(cause)}: ${(cause as { code?: string }).code}`, { cause })
    }
  }

  #prepare(sql: string): Prepared {
    let prepared = this.#prepared.get(sql)
    if (!prepared) {
      const statement = this.#connection.prepare(sql)
      prepared = { statement: statement.reader ? statement.raw() : statement, givesRows: statement.reader }
    }
    // A pragma acts when it is prepared.
    if (/^\s*PRAGMA/i.test(sql)) return prepared
    this.#prepared.delete(sql)
    this.#prepared.set(sql, prepared)
    if (this.#prepared.size > STATEMENTS_KEPT) this.#prepared.delete(this.#prepared.keys().next().value as string)
    return prepared
  }
}
