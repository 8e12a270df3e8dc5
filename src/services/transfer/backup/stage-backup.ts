import type { Value } from '../../../db/backend'
import type { Statement } from '../../../db/statement'
import type { Shop } from '../../core/shop'
import type { Entry } from './backup-reader'
import { isProjectTable } from './emptiness'
import { invalidBackup, type TableLine } from './format'
import { stagedFiles, stagedTable } from './staging'
import type { Table } from './tables'

// A bound value may hold 2 MB on the embedded back end, and a character takes up to three bytes.
const CHARACTERS_PER_BATCH = 500_000

const MOST_COLUMNS = 100

/** A project's table is restored in the shape that it had then, which only the backup can tell. */
function projectTable({ table, columns }: TableLine): Table | undefined {
  const isSound = columns.length <= MOST_COLUMNS && [table, ...columns].every((name) => /^\P{Cc}{1,200}$/u.test(name))
  return isSound ? { name: table, columns: [...new Set(columns)] } : undefined
}

/** The shop's table, with only the columns that the backup has, in the backup's order. */
function matchTable(shop: Shop, line: TableLine, tables: Table[], staged: Table[]): Table {
  const table = isProjectTable(shop, line.table) ? projectTable(line) : tables.find(({ name }) => name === line.table)
  const label = JSON.stringify(line.table.slice(0, 100))
  if (!table) throw invalidBackup(`This backup has the table ${label}, which this shop does not restore.`)
  if (staged.some(({ name }) => name.toLowerCase() === table.name.toLowerCase()))
    throw invalidBackup(`This backup has the table ${label} twice.`)
  if (table.columns.filter((column) => line.columns.includes(column)).length !== line.columns.length) {
    throw invalidBackup(`This backup's table ${label} has columns that this shop's does not.`)
  }
  return { ...table, columns: line.columns }
}

/** Gathers the rows of one table after another into batches of a bounded size. */
class RowStager {
  #statements: Statement[] = []
  #rows: string[] = []
  #characters = 0
  #table = { name: '', width: 0 }

  constructor(private readonly shop: Shop) {}

  startTable(name: string, width: number): void {
    this.#closeStatement()
    this.#table = { name, width }
    this.#statements.push({ sql: `CREATE TABLE ${name} (${this.#eachColumn((index) => `c${index}`)})`, args: [] })
  }

  async add(row: Value[]): Promise<void> {
    const json = JSON.stringify(row)
    if (this.#characters + json.length > CHARACTERS_PER_BATCH) await this.flush()
    this.#characters += json.length
    if (json.length <= CHARACTERS_PER_BATCH) this.#rows.push(json)
    // As JSON, a row that fits the database might not fit a parameter.
    else
      this.#statements.push({
        sql: `INSERT INTO ${this.#table.name} VALUES (${this.#eachColumn(() => '?')})`,
        args: row,
      })
  }

  async flush(): Promise<void> {
    this.#closeStatement()
    this.#characters = 0
    if (this.#statements.length > 0) await this.shop.db.write(this.#statements.splice(0))
  }

  #closeStatement(): void {
    if (this.#rows.length === 0) return
    const values = this.#eachColumn((index) => `value ->> ${index}`)
    const rows = `[${this.#rows.splice(0).join(',')}]`
    this.#statements.push({ sql: `INSERT INTO ${this.#table.name} SELECT ${values} FROM json_each(?)`, args: [rows] })
  }

  #eachColumn(toSql: (index: number) => string): string {
    return Array.from({ length: this.#table.width }, (_, index) => toSql(index)).join(', ')
  }
}

/** Writes a backup where nothing reads it, and gives the tables that it has. */
export async function stageBackup(
  shop: Shop,
  areaId: string,
  entries: AsyncIterable<Entry>,
  tables: Table[],
): Promise<Table[]> {
  const staged: Table[] = []
  const rows = new RowStager(shop)
  for await (const entry of entries) {
    if (Array.isArray(entry)) await rows.add(entry)
    else if ('file' in entry) await stagedFiles(shop, areaId).put(entry.file, entry.bytes, entry.contentType)
    else {
      const table = matchTable(shop, entry, tables, staged)
      staged.push(table)
      rows.startTable(stagedTable(areaId, table.name), table.columns.length)
    }
  }
  await rows.flush()
  // A project's tables may refer to the shop's, and a backup lists each of them after its parents.
  const ofProject = staged.filter(({ name }) => isProjectTable(shop, name))
  const ofShop = staged.filter((table) => !ofProject.includes(table))
  return [...tables.flatMap(({ name }) => ofShop.filter((table) => table.name === name)), ...ofProject]
}
