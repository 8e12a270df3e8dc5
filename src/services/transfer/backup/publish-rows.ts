// Moves staged rows into the shop's tables a little at a time, so that they take up room only once. The shop is closed
// meanwhile, and the few rows that it had are set aside in case the restore must be undone.
import { type SQL, sql } from 'drizzle-orm'
import { each, selectValue } from '../../../db/read'
import { CLOSED_FOR_RESTORE } from '../../../db/staged-triggers'
import { orRefuse, type Statement } from '../../../db/statement'
import { indexNewProducts } from '../../catalog/products/reindex'
import type { Shop } from '../../core/shop'
import { isProjectTable, stillEmpty, tablesOfEmptyShop } from './emptiness'
import { invalidBackup } from './format'
import { laterMigrations, rewindProject } from './project-tables'
import { type RestoreJob, saveStep } from './restore-job'
import { grantsNoMore, settleAccess } from './restored-access'
import { plain, stagedTable } from './staging'
import { backedUpTables, quoted, type Table } from './tables'

const BYTES_PER_ROUND = 2_000_000
const PRODUCTS_PER_ROUND = 500

export const formerRows = (job: RestoreJob, table: string): string => stagedTable(job.id, `former:${table}`)

/** Using a key or a second factor writes to its row, and whoever restores must still be able to watch. */
const isNeededToSignIn = (table: string, event: string): boolean =>
  event === 'UPDATE' && ['api_keys', 'staff'].includes(table)

function refuseChanges(job: RestoreJob, { name, existingRows }: Table): Statement[] {
  // Every other change has an audit entry, whose refusal rolls it back.
  const events = existingRows ? ['INSERT', 'UPDATE', 'DELETE'] : ['INSERT']
  return events
    .filter((event) => !isNeededToSignIn(name, event))
    .map((event) =>
      plain(`CREATE TRIGGER ${stagedTable(job.id, `${name}:${event}`)} BEFORE ${event} ON ${quoted(name)}
        WHEN EXISTS (SELECT 1 FROM restores WHERE is_closed) BEGIN SELECT RAISE(ABORT, '${CLOSED_FOR_RESTORE}'); END`),
    )
}

export async function closeShop(shop: Shop, job: RestoreJob): Promise<void> {
  const { tables: staged, actor } = job.progress
  const tables = await tablesOfEmptyShop(shop)
  const inUse = staged.filter(({ existingRows }) => existingRows)
  const replaced = inUse.filter(({ existingRows }) => existingRows === 'replace').reverse()
  await saveStep(shop, job, { phase: 'moving', table: 0, afterRow: 0, isClosed: true }, [
    ...stillEmpty(shop, tables),
    ...grantsNoMore(actor, { areaId: job.id, tables: staged }),
    ...(await rewindProject(shop, job.progress, tables)),
    ...inUse.map(({ name }) => plain(`CREATE TABLE ${formerRows(job, name)} AS SELECT * FROM ${quoted(name)}`)),
    ...replaced.map(({ name }) => plain(`DELETE FROM ${quoted(name)}`)),
    ...tables.filter(({ name }) => !isProjectTable(shop, name)).flatMap((table) => refuseChanges(job, table)),
  ])
}

/** Columns that the backup lacks take their defaults, which is what the migration that added them did. */
function move(job: RestoreJob, { name, columns, existingRows }: Table, after: number, last: number): Statement[] {
  const values = columns.map((column, index) =>
    existingRows === 'append' && index === 0
      ? `c${index} + (SELECT coalesce(max(${quoted(column)}), 0) FROM ${formerRows(job, name)})`
      : `c${index}`,
  )
  const rows = `FROM ${stagedTable(job.id, name)} WHERE rowid > ${after} AND rowid <= ${last}`
  const insert = `INSERT INTO ${quoted(name)} (${columns.map(quoted).join(', ')})
    SELECT ${values.join(', ')} ${rows} ORDER BY rowid ${existingRows === 'merge' ? 'ON CONFLICT DO NOTHING' : ''}`
  return [
    orRefuse({ ...plain(insert), lengthy: true }, () =>
      invalidBackup(`This backup's rows break a rule of the table ${name}.`),
    ),
    // `settleAccess` reads the backup's staff once more.
    ...(name === 'staff' ? [] : [plain(`DELETE ${rows}`)]),
  ]
}

export async function moveRows(shop: Shop, job: RestoreJob): Promise<void> {
  const { tables, actor, header } = job.progress
  let { table: index = 0, afterRow = 0 } = job.progress
  const present = await shop.db.read(backedUpTables())
  const ends = await shop.db.read(
    each(
      tables.map(({ name }) =>
        each(
          ['min', 'max'].map((end) =>
            selectValue<number>(plain(`SELECT ${end}(rowid) FROM ${stagedTable(job.id, name)}`)),
          ),
        ),
      ),
    ),
  )
  const writes: Statement[] = []
  let room = BYTES_PER_ROUND
  for (const table of tables.slice(index)) {
    const [first = 0, last = 0] = ends[index] ?? []
    const after = Math.max(afterRow, first - 1)
    const isWhole = last - after <= room || present.find(({ name }) => name === table.name)?.refersToItself
    if (last > 0) writes.push(...move(job, table, after, isWhole ? last : after + room))
    if (!isWhole) return saveStep(shop, job, { table: index, afterRow: after + room }, writes)
    room = Math.max(1, room - Math.max(0, last - after))
    afterRow = 0
    index++
  }
  await saveStep(shop, job, { phase: 'indexing', afterRow: 0 }, [
    ...writes,
    ...(await laterMigrations(shop, header)),
    ...settleAccess(actor, { areaId: job.id, tables }, formerRows(job, 'settings')),
  ])
}

/** The products after the job's `afterRow`, if there are any. */
export async function nextProducts(shop: Shop, job: RestoreJob): Promise<{ ids: SQL; afterRow: number } | undefined> {
  const after = job.progress.afterRow ?? 0
  const last = await shop.db.read(
    selectValue<number>(
      sql`SELECT max(key) FROM (SELECT key FROM products WHERE key > ${after} ORDER BY key LIMIT ${PRODUCTS_PER_ROUND})`,
    ),
  )
  if (last === undefined) return undefined
  return { ids: sql`(SELECT id FROM products WHERE key > ${after} AND key <= ${last})`, afterRow: last }
}

export async function indexProducts(shop: Shop, job: RestoreJob): Promise<void> {
  const next = await nextProducts(shop, job)
  if (next) await saveStep(shop, job, { afterRow: next.afterRow }, indexNewProducts(next.ids))
  else await saveStep(shop, job, { phase: 'pictures' })
}
