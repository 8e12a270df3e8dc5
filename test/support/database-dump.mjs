// A shop's database as SQL text, which either back end can be started on.
import { globSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'

const OF_THE_RUNTIME = /^(?:_|sqlite_|(?:product|order)_search_)/

function inDatabase(path, use) {
  const database = new DatabaseSync(path)
  try {
    return use(database)
  } finally {
    database.close()
  }
}

/** The file of the embedded database in the directory of a Worker that has been stopped. */
function embeddedFile(directory) {
  const isShop = (database) => database.prepare("SELECT 1 FROM sqlite_master WHERE name = 'migrations'").get()
  const paths = globSync('**/*ShopObject/*.sqlite', { cwd: directory }).map((path) => join(directory, path))
  return paths.find((path) => inDatabase(path, isShop))
}

/** In one statement, so that a row may come before the row of the same table that it refers to. */
function rowsOf(database, table) {
  const columns = database.prepare('SELECT name FROM pragma_table_info(?)').all(table)
  const names = [...(table.endsWith('_search') ? ['rowid'] : []), ...columns.map(({ name }) => `"${name}"`)]
  const values = names.map((name) => `quote(${name})`).join(` || ', ' || `)
  const rows = database.prepare(`SELECT '(' || ${values} || ')' AS row FROM "${table}"`).all()
  if (rows.length === 0) return []
  return `INSERT INTO "${table}" (${names.join(', ')}) VALUES\n${rows.map(({ row }) => row).join(',\n')}`
}

/** `tableOrder` has each table after those that it refers to. The others come last. */
export function dumpEmbedded(directory, tableOrder) {
  return inDatabase(embeddedFile(directory), (database) => {
    const objects = database.prepare('SELECT type, name, sql FROM sqlite_master').all()
    const own = objects.filter(({ name }) => !OF_THE_RUNTIME.test(name))
    const tables = new Set([...tableOrder, ...own.filter(({ type }) => type === 'table').map(({ name }) => name)])
    const statements = [...own.map(({ sql }) => sql), ...[...tables].flatMap((table) => rowsOf(database, table))]
    return `${statements.join(';\n')};\n`
  })
}

export function replaceEmbedded(directory, dump) {
  const path = embeddedFile(directory)
  for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true })
  inDatabase(path, (database) => database.exec(`BEGIN; ${dump} COMMIT;`))
}
