import type { Value } from '../../../db/backend'
import type { Statement } from '../../../db/statement'
import type { Shop } from '../../core/shop'
import { BackupReader } from './backup-reader'
import { isProjectTable } from './emptiness'
import { invalidBackup, type TableLine } from './format'
import { type RestoreJob, saveStep } from './restore-job'
import { chunksOf } from './restore-source'
import { plain, stagedFiles, stagedTable } from './staging'
import { workInRounds } from './step-budget'
import { backedUpTables, type Table } from './tables'

// A bound value may hold 2 MB on the embedded back end, and a character takes up to three bytes.
const CHARACTERS_PER_STATEMENT = 500_000
const BYTES_PER_ROUND = 1_500_000
const FILES_PER_ROUND = 50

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

const slotsOf = ({ columns }: Table): string => columns.map((_, index) => `c${index}`).join(', ')

/** Gathers rows into statements of a bounded size. A row's rowid is its position in the file, which tells its size. */
class RowStager {
  readonly #statements: Statement[] = []
  readonly #rows: string[] = []
  #characters = 0

  constructor(
    private readonly areaId: string,
    private table: Table = { name: '', columns: [] },
  ) {}

  startTable(table: Table): void {
    this.#closeStatement()
    this.table = table
    this.#statements.push(plain(`CREATE TABLE ${stagedTable(this.areaId, table.name)} (${slotsOf(table)})`))
  }

  add(row: Value[]): void {
    const json = JSON.stringify(row)
    if (this.#characters + json.length > CHARACTERS_PER_STATEMENT) this.#closeStatement()
    this.#characters += json.length
    if (json.length <= CHARACTERS_PER_STATEMENT) this.#rows.push(json)
    // As JSON, a row that fits the database might not fit a parameter.
    else this.#statements.push({ sql: `${this.#insert} VALUES (${row.map(() => '?').join(', ')})`, args: row })
  }

  take(): Statement[] {
    this.#closeStatement()
    return this.#statements.splice(0)
  }

  get #insert(): string {
    return `INSERT INTO ${stagedTable(this.areaId, this.table.name)} (rowid, ${slotsOf(this.table)})`
  }

  #closeStatement(): void {
    this.#characters = 0
    if (this.#rows.length === 0) return
    const values = ['rowid', ...this.table.columns].map((_, index) => `value ->> ${index}`).join(', ')
    const rows = `[${this.#rows.splice(0).join(',')}]`
    this.#statements.push({ sql: `${this.#insert} SELECT ${values} FROM json_each(?)`, args: [rows] })
  }
}

/** A project's tables may refer to the shop's, and a backup lists each of them after its parents. */
function parentsFirst(shop: Shop, staged: Table[], tables: Table[]): Table[] {
  const ofProject = staged.filter(({ name }) => isProjectTable(shop, name))
  const ofShop = staged.filter((table) => !ofProject.includes(table))
  return [...tables.flatMap(({ name }) => ofShop.filter((table) => table.name === name)), ...ofProject]
}

/** One step of writing a backup where nothing reads it. */
export async function stageBackup(shop: Shop, job: RestoreJob): Promise<void> {
  const { source, bookmark } = job.progress
  const tables = await shop.db.read(backedUpTables())
  const staged = [...job.progress.tables]
  const partStart = { part: 1, position: 0, ...job.progress.partStart }
  const reader = new BackupReader(chunksOf(shop, source, partStart, bookmark?.digest.length), bookmark)
  if (!bookmark) await reader.header()
  const entries = reader.entries({ hasLastLine: 'uploadId' in source })
  const rows = new RowStager(job.id, staged.at(-1))

  await workInRounds(shop, async () => {
    const end = reader.position + BYTES_PER_ROUND
    for (let files = 0; reader.position < end && files < FILES_PER_ROUND; ) {
      const { done, value: entry } = await entries.next()
      if (done) {
        const ordered = parentsFirst(shop, staged, tables)
        await saveStep(shop, job, { phase: 'closing', tables: ordered, bookmark: reader.bookmark() }, rows.take())
        return false
      }
      if (Array.isArray(entry)) rows.add([reader.position, ...entry])
      else if ('file' in entry) {
        await stagedFiles(shop, job.id).put(entry.file, entry.bytes, entry.contentType)
        files++
      } else {
        const table = matchTable(shop, entry, tables, staged)
        staged.push(table)
        rows.startTable(table)
      }
    }
    await saveStep(shop, job, { tables: staged, bookmark: reader.bookmark(), partStart }, rows.take())
    return true
  })
}
