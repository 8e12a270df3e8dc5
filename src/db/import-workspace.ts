import { importLimits } from '../domain/transfer/catalog-file/limits'
import type { Grouping, Row } from '../domain/transfer/catalog-file/rows'
import type { Planned } from '../domain/transfer/imports/merge-product'
import type { LocalSql } from './local-sql'

const TABLES = {
  /** Neighboring rows of one product. */
  runs: '(row INTEGER PRIMARY KEY, key TEXT, parent TEXT, count INTEGER, rows TEXT)',
  aliases: '(alias TEXT, row INTEGER, key TEXT, PRIMARY KEY (alias, row)) WITHOUT ROWID',
  labels: '(label TEXT, owner TEXT, PRIMARY KEY (label, owner)) WITHOUT ROWID',
  tallies: '(label TEXT PRIMARY KEY, count INTEGER) WITHOUT ROWID',
  notes: '(label TEXT PRIMARY KEY, note TEXT) WITHOUT ROWID',
  batches: '(number INTEGER PRIMARY KEY, products TEXT)',
}

// One batch is one transaction in the shop, during which checkouts wait.
const BATCH = { products: 300, rows: 600, characters: 400_000 }
const PART_CHARACTERS = 500_000

export type Run<Staged = Row> = Grouping & { rows: Staged[] }

/** `rows` is empty when they are too large to hold at once. */
export type Group<Staged = Row> = { row: number; count: number; rows: Staged[] }

/** The running job's scratch tables. They stand in for memory, which a large file would not fit. */
export class ImportWorkspace {
  constructor(private readonly sql: LocalSql) {}

  clear(): void {
    for (const name of Object.keys(TABLES)) this.sql.exec(`DROP TABLE IF EXISTS ${name}`)
  }

  open(): void {
    this.clear()
    for (const [name, columns] of Object.entries(TABLES)) this.sql.exec(`CREATE TABLE ${name} ${columns}`)
  }

  addRun({ key, parent, aliases = [], rows }: Run<{ row: number }>): void {
    const row = rows[0]?.row
    this.sql.exec(
      'INSERT INTO runs VALUES (?, ?, ?, ?, ?)',
      row,
      key,
      parent ?? null,
      rows.length,
      JSON.stringify(rows),
    )
    for (const alias of aliases) this.sql.exec('INSERT OR IGNORE INTO aliases VALUES (?, ?, ?)', alias, row, key)
  }

  /** Where parents share a SKU, a variation belongs to the nearest one above it. */
  joinRuns(): void {
    this.sql.exec(`UPDATE runs SET key = coalesce(
        (SELECT a.key FROM aliases a WHERE alias = parent AND a.row < runs.row ORDER BY a.row DESC LIMIT 1),
        (SELECT a.key FROM aliases a WHERE alias = parent ORDER BY a.row LIMIT 1), key)
      WHERE parent IS NOT NULL`)
    this.sql.exec('CREATE INDEX runs_by_key ON runs (key, row, count)')
  }

  /** The next batch of products' rows, in the order in which the products first appear. */
  groupsAfter<Staged = Row>(row: number): Group<Staged>[] {
    const starts = this.sql.exec<{ row: number; key: string; count: number }>(
      `SELECT row, key, (SELECT sum(count) FROM runs WHERE key = r.key) AS count FROM runs r
       WHERE row > ? AND row = (SELECT min(row) FROM runs WHERE key = r.key) ORDER BY row LIMIT ?`,
      row,
      BATCH.products,
    )
    const groups: Group<Staged>[] = []
    const taken = { rows: 0, characters: 0 }
    for (const start of starts.toArray()) {
      const texts = this.#textsOf(start.key)
      groups.push({ row: start.row, count: start.count, rows: texts.flatMap((text) => JSON.parse(text)) })
      taken.rows += start.count
      taken.characters += texts.reduce((sum, text) => sum + text.length, 0)
      if (taken.rows >= BATCH.rows || taken.characters >= BATCH.characters) break
    }
    return groups
  }

  addLabels(labels: [label: string, owner: string][]): void {
    const query = 'INSERT OR IGNORE INTO labels SELECT value ->> 0, value ->> 1 FROM json_each(?)'
    this.sql.exec(query, JSON.stringify(labels))
  }

  /** Whether more than one owner in the file has the label. */
  isRepeated(label: string): boolean {
    return this.sql.exec('SELECT 1 FROM labels WHERE label = ? LIMIT 1 OFFSET 1', label).toArray().length > 0
  }

  tallyOf(label: string): number {
    return this.sql.exec<{ count: number }>('SELECT count FROM tallies WHERE label = ?', label).toArray()[0]?.count ?? 0
  }

  saveTallies(tallies: Map<string, number>): void {
    const query = 'INSERT OR REPLACE INTO tallies SELECT value ->> 0, value ->> 1 FROM json_each(?)'
    this.sql.exec(query, JSON.stringify([...tallies]))
  }

  noteOf(label: string): string | undefined {
    return this.sql.exec<{ note: string }>('SELECT note FROM notes WHERE label = ?', label).toArray()[0]?.note
  }

  saveNotes(notes: Map<string, string>): void {
    if (notes.size === 0) return
    const query = 'INSERT OR REPLACE INTO notes SELECT value ->> 0, value ->> 1 FROM json_each(?)'
    this.sql.exec(query, JSON.stringify([...notes]))
  }

  /** Splits the products over as many batches as it takes to fit the database's rows. */
  addBatch(products: unknown[]): void {
    if (products.length === 0) return
    const text = JSON.stringify(products)
    if (text.length <= PART_CHARACTERS || products.length === 1) {
      this.sql.exec('INSERT INTO batches (products) VALUES (?)', text)
      return
    }
    this.addBatch(products.slice(0, products.length >> 1))
    this.addBatch(products.slice(products.length >> 1))
  }

  /** Batches count from 1. */
  batch<Item = Planned>(number: number): Item[] | undefined {
    const [row] = this.sql.exec<{ products: string }>('SELECT products FROM batches WHERE number = ?', number).toArray()
    return row && JSON.parse(row.products)
  }

  #textsOf(key: string): string[] {
    const query = `SELECT rows FROM runs WHERE key = ?1 AND (SELECT sum(length(rows)) FROM runs WHERE key = ?1) <= ?2 ORDER BY row`
    return this.sql
      .exec<{ rows: string }>(query, key, importLimits.productCharacters)
      .toArray()
      .map(({ rows }) => rows)
  }
}
