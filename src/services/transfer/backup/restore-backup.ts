import { orRefuse, type Statement, waking } from '../../../db/statement'
import { indexNewProducts } from '../../catalog/products/reindex'
import { upgradeIndex } from '../../catalog/products/upgrade-index'
import { commit } from '../../core/commit'
import { once } from '../../core/idempotency'
import type { Shop } from '../../core/shop'
import { enterOldOrders } from '../../sales/books/enter-old-orders'
import { indexOldOrders } from '../../sales/search/index-old-orders'
import { BackupReader } from './backup-reader'
import { stillEmpty, tablesOfEmptyShop } from './emptiness'
import { invalidBackup, type Restored, refuseWrongValues } from './format'
import { indexRestoredProducts, nextUnindexed } from './index-restored'
import { type ProjectHeader, planRebuild, refuseMisfits } from './project-tables'
import { settleAccess } from './restored-access'
import { stageBackup } from './stage-backup'
import { dropStagingArea, imageFiles, leaveStagingArea, newStagingArea, stagedFiles, stagedTable } from './staging'
import { quoted, type Table } from './tables'

const ALARM_TAKES_OVER_AFTER_MS = 60_000

/** Columns that the backup lacks take their defaults, which is what the migration that added them did. */
function publish(areaId: string, { name, columns, existingRows }: Table): Statement {
  const values = columns.map((column, index) =>
    existingRows === 'append' && index === 0
      ? `c${index} + (SELECT coalesce(max(${quoted(column)}), 0) FROM ${quoted(name)})`
      : `c${index}`,
  )
  const sql = `INSERT INTO ${quoted(name)} (${columns.map(quoted).join(', ')})
    SELECT ${values.join(', ')} FROM ${stagedTable(areaId, name)} WHERE true ORDER BY rowid
    ${existingRows === 'merge' ? 'ON CONFLICT DO NOTHING' : ''}`
  return orRefuse({ sql, args: [], lengthy: true }, () =>
    invalidBackup(`This backup's rows break a rule of the table ${name}.`),
  )
}

function clearReplaced(tables: Table[]): Statement[] {
  const replaced = tables.filter(({ existingRows }) => existingRows === 'replace').reverse()
  return replaced.map(({ name }) => ({ sql: `DELETE FROM ${quoted(name)}`, args: [] }))
}

async function restore(shop: Shop, reader: BackupReader, header: ProjectHeader): Promise<Restored> {
  const { id: backupId, createdAt } = header
  const tables = await tablesOfEmptyShop(shop)
  const rebuild = await planRebuild(shop, header, tables)
  const area = newStagingArea(shop, 'restore')
  await shop.db.write([area.open])
  try {
    const staged = await stageBackup(shop, area.id, reader.entries(), tables)
    await stagedFiles(shop, area.id).copyTo(imageFiles(shop))
    const indexing = newStagingArea(shop, 'index', ALARM_TAKES_OVER_AFTER_MS)
    const restored = await commit<Restored>(shop, {
      statements: [
        ...stillEmpty(shop, tables),
        ...rebuild.before(staged),
        ...clearReplaced(staged),
        ...staged.map((table) => publish(area.id, table)),
        ...rebuild.after,
        ...(await settleAccess(shop, { areaId: area.id, tables: staged })),
        ...indexNewProducts(nextUnindexed(0)),
        // At once, for the holds and messages that were waiting when the backup was taken.
        waking(indexing.open, shop.now()),
      ],
      audit: { action: 'backup.restored', subjectId: backupId, after: { takenAt: createdAt, ...reader.totals } },
      result: { backupId, createdAt, ...reader.totals },
    })
    await indexRestoredProducts(shop)
      .then(() => dropStagingArea(shop, indexing.id))
      .catch((error: unknown) => shop.log('warn', 'indexing left to the alarm', { error }))
    await upgradeIndex({ ...shop, once: undefined }).catch((error: unknown) =>
      shop.log('warn', 'old index entries left to the alarm', { error }),
    )
    await enterOldOrders({ ...shop, once: undefined }).catch((error: unknown) =>
      shop.log('warn', 'old orders left to the alarm', { error }),
    )
    await indexOldOrders({ ...shop, once: undefined }).catch((error: unknown) =>
      shop.log('warn', 'indexing orders left to the alarm', { error }),
    )
    return restored
  } finally {
    await leaveStagingArea(shop, area.id)
  }
}

/** Fills an empty shop from a backup: all of it in one transaction, once its last line has been verified. */
export async function restoreBackup(
  shop: Shop,
  chunks: AsyncIterable<Uint8Array>,
  identity?: string[],
): Promise<{ result: Restored; replayed: boolean }> {
  const reader = new BackupReader(chunks)
  const header = await reader.header()
  const operation = (): Promise<Restored> => restore(shop, reader, header).catch(refuseWrongValues).catch(refuseMisfits)
  if (!identity) return { result: await operation(), replayed: false }
  // The header names the backup, and the last line shows that the rest is that backup's.
  const outcome = await once(shop, { identity, body: JSON.stringify(header) }, operation)
  if (outcome.replayed && reader.totals.rows === 0) for await (const _ of reader.entries());
  return outcome
}
