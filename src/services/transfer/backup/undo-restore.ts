// Takes a closed shop back to what it was before a restore that cannot be finished.
import { sql } from 'drizzle-orm'
import { all, each, selectRaw, selectValue } from '../../../db/read'
import { unindexProducts } from '../../catalog/products/reindex'
import type { Shop } from '../../core/shop'
import { hasRows, isProjectTable } from './emptiness'
import { resetProject } from './project-tables'
import { formerRows, nextProducts } from './publish-rows'
import { type RestoreJob, saveStep } from './restore-job'
import { plain } from './staging'
import { backedUpTables, quoted } from './tables'

const ROWS_PER_ROUND = 5_000

export async function unindexRestored(shop: Shop, job: RestoreJob): Promise<void> {
  const next = await nextProducts(shop, job)
  if (next) await saveStep(shop, job, { afterRow: next.afterRow }, unindexProducts(next.ids))
  else await saveStep(shop, job, { phase: 'undoing' })
}

export async function undoRows(shop: Shop, job: RestoreJob): Promise<void> {
  const present = await shop.db.read(backedUpTables())
  const inUse = job.progress.tables.filter(({ existingRows }) => existingRows)
  const wereEmpty = present.filter(({ name, existingRows }) => !existingRows && !isProjectTable(shop, name))
  // Whoever restores must stay signed in, so the tables that hold accounts and keys are emptied last.
  const forAccess = inUse.filter(({ name }) => ['staff', 'api_keys'].includes(name))
  const emptied = present.filter(
    (table) => wereEmpty.includes(table) || inUse.some((used) => used.name === table.name && !forAccess.includes(used)),
  )
  const { filled, ledgerRules, formerColumns } = await shop.db.read(
    all({
      filled: each(emptied.map((table) => selectValue(sql`SELECT ${hasRows(table)}`))),
      ledgerRules: selectRaw<{ name: string; owner: string; definition: string }>(
        sql`SELECT name, tbl_name AS owner, sql AS definition FROM sqlite_master
          WHERE type = 'trigger' AND name NOT GLOB 'staged_*'`,
      ),
      // A migration may have added columns since.
      formerColumns: each(
        inUse.map(({ name }) =>
          selectRaw<{ name: string }>(sql`SELECT name FROM pragma_table_info(${formerRows(job, name).slice(1, -1)})`),
        ),
      ),
    }),
  )
  const table = emptied.findLast((_, index) => filled[index])
  if (table) {
    const name = quoted(table.name)
    const some = table.refersToItself ? '' : `WHERE rowid IN (SELECT rowid FROM ${name} LIMIT ${ROWS_PER_ROUND})`
    const rules = ledgerRules.filter(({ owner }) => owner === table.name)
    return saveStep(shop, job, {}, [
      ...rules.map((rule) => plain(`DROP TRIGGER ${quoted(rule.name)}`)),
      { ...plain(`DELETE FROM ${name} ${some}`), lengthy: true },
      ...rules.map(({ definition }) => plain(definition)),
    ])
  }
  await saveStep(shop, job, { phase: 'tidying', isClosed: false }, [
    ...forAccess.map(({ name }) => plain(`DELETE FROM ${quoted(name)}`)),
    ...inUse.map(({ name }, index) => {
      const columns = formerColumns[index]?.map((column) => quoted(column.name)).join(', ')
      return plain(`INSERT INTO ${quoted(name)} (${columns}) SELECT ${columns} FROM ${formerRows(job, name)}`)
    }),
    ...(await resetProject(shop, present)),
  ])
}
