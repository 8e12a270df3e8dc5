import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { restores } from '../../../db/schema/backups'
import { guard, orm, waking } from '../../../db/statement'
import { found, hasCode, invalid, refused, ShopError } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { commit } from '../../core/commit'
import { id } from '../../core/fields'
import { once } from '../../core/idempotency'
import type { Shop } from '../../core/shop'
import { BackupReader } from './backup-reader'
import { inObject } from './backup-tasks'
import { tablesOfEmptyShop } from './emptiness'
import type { Restored } from './format'
import { getFinishedBackup } from './kept-backups'
import { type ProjectHeader, requireProjectMigrations } from './project-tables'
import { type Progress, type RestoreReport, reportOf, restoreJob, totalsOf } from './restore-job'
import { chunksOf, type Source } from './restore-source'
import { leaveStagingArea } from './staging'
import { requireUpload, saveInParts, startUpload } from './upload-in-parts'

const ALARM_JOINS_AFTER_MS = 5_000

export const restoreInput = z.strictObject({
  uploadId: id.optional().meta({ description: 'An upload whose parts have all been sent' }),
  backupId: id.optional().meta({ description: "In place of `uploadId`: one of the backups in this shop's bucket" }),
})

type Order = Pick<Progress, 'source' | 'header' | 'once' | 'ownsUpload'>
type Outcome = { result: Restored; replayed: boolean }

const underWay = (): ShopError => refused('shop_not_empty', 'Another backup is being restored into this shop.')

async function begin(shop: Shop, order: Order, wakeAt: number): Promise<RestoreReport> {
  if ((await shop.db.read(restoreJob()))?.status === 'running') throw underWay()
  await tablesOfEmptyShop(shop)
  await requireProjectMigrations(shop, order.header)
  const progress: Progress = { ...order, phase: 'reading', actor: shop.actor, tables: [] }
  const job = { id: newId('restore'), status: 'running' as const, createdAt: shop.now() }
  return commit(shop, {
    statements: [
      guard(sql`NOT EXISTS (SELECT 1 FROM restores WHERE status = 'running')`, underWay),
      waking(orm.insert(restores).values({ ...job, progress: JSON.stringify(progress) }), wakeAt),
    ],
    audit: null,
    result: reportOf({ ...job, progress }),
    changesCatalog: false,
  })
}

async function sourceOf(shop: Shop, { uploadId, backupId }: z.infer<typeof restoreInput>): Promise<Source> {
  if (backupId && !uploadId) return { backupId, parts: (await getFinishedBackup(shop, backupId)).parts }
  if (backupId || !uploadId) throw invalid('uploadId', 'Give either an uploadId or a backupId.')
  await requireUpload(shop, uploadId)
  return { uploadId }
}

const headerOf = (shop: Shop, source: Source): Promise<ProjectHeader> =>
  new BackupReader(chunksOf(shop, source)).header()

/** Answers at once, and leaves the work to the alarm. */
export async function startRestore(shop: Shop, input: z.infer<typeof restoreInput>): Promise<RestoreReport> {
  const source = await sourceOf(shop, input)
  return begin(shop, { source, header: await headerOf(shop, source) }, shop.now())
}

export async function getRestore(shop: Shop, id: string): Promise<RestoreReport> {
  const job = found(await shop.db.read(restoreJob(id)), 'This restore')
  if (job.status === 'done') shop.db.forgetCachedCatalog()
  return reportOf(job)
}

export async function latestRestore(shop: Shop): Promise<RestoreReport | undefined> {
  const job = await shop.db.read(restoreJob())
  return job && reportOf(job)
}

/** Asks the shop's object for one step after another. If this request dies, the alarm goes on alone. */
async function finish(shop: Shop, id: string): Promise<Restored> {
  for (;;) {
    const { status, progress } = found(await shop.db.read(restoreJob(id)), 'This restore')
    if (status === 'running') {
      await inObject(shop, 'restore')
      continue
    }
    shop.db.forgetCachedCatalog()
    if (progress.error) throw new ShopError(progress.error.status, progress.error.code, progress.error.message)
    return totalsOf(progress)
  }
}

async function restoreAndWait(shop: Shop, order: Order): Promise<Restored> {
  try {
    return await finish(shop, (await begin(shop, order, shop.now() + ALARM_JOINS_AFTER_MS)).id)
  } catch (error) {
    // A request that is sent again waits for the restore that its twin began.
    const twin = hasCode(error, 'shop_not_empty') && order.once ? await shop.db.read(restoreJob()) : undefined
    if (!twin || twin.progress.once?.fingerprint !== order.once?.fingerprint) throw error
    return finish(shop, twin.id)
  }
}

/** The job records the key when it opens the shop, so nothing before that may. */
async function onlyOnce(
  shop: Shop,
  { header, identity }: { header: ProjectHeader; identity?: string[] },
  restore: (order: Pick<Order, 'header' | 'once'>) => Promise<Restored>,
): Promise<Outcome> {
  if (!identity) return { result: await restore({ header }), replayed: false }
  const holder = { ...shop }
  return once(holder, { identity, body: JSON.stringify(header) }, async () => {
    await holder.db.read(restoreJob())
    const key = holder.once
    holder.once = undefined
    return restore({ header, once: key })
  })
}

export async function restoreUpload(shop: Shop, uploadId: string, identity?: string[]): Promise<Outcome> {
  const source = await sourceOf(shop, { uploadId })
  const header = await headerOf(shop, source)
  return onlyOnce(shop, { header, identity }, (order) => restoreAndWait(shop, { ...order, source }))
}

/** Reads the header, and gives the whole file all the same. */
async function peek(chunks: AsyncIterable<Uint8Array>): Promise<[ProjectHeader, AsyncIterable<Uint8Array>]> {
  const rest = chunks[Symbol.asyncIterator]()
  const seen: Uint8Array[] = []
  async function* read(isPeeking: boolean): AsyncGenerator<Uint8Array> {
    yield* seen.splice(0)
    for (let next = await rest.next(); !next.done; next = await rest.next()) {
      if (isPeeking) seen.push(next.value)
      yield next.value
    }
  }
  return [await new BackupReader(read(true)).header(), read(false)]
}

/** Fills an empty shop from a file, and answers when it is done. */
export async function restoreBackup(
  shop: Shop,
  chunks: AsyncIterable<Uint8Array>,
  identity?: string[],
): Promise<Outcome> {
  const [header, file] = await peek(chunks)
  const outcome = await onlyOnce(shop, { header, identity }, async (order) => {
    const latest = await shop.db.read(restoreJob())
    const isTwin =
      order.once && latest?.status !== 'failed' && latest?.progress.once?.fingerprint === order.once.fingerprint
    if (latest && isTwin) return finish(shop, latest.id)
    // A form's own key must not take the upload for the answer.
    const keyless = { ...shop, once: undefined }
    await requireProjectMigrations(shop, header)
    const { id: uploadId } = await startUpload(keyless)
    try {
      await saveInParts(shop, uploadId, file)
      return await restoreAndWait(keyless, { once: shop.once, ...order, source: { uploadId }, ownsUpload: true })
    } finally {
      const job = await shop.db.read(restoreJob())
      const isInUse = job?.status === 'running' && Object.values(job.progress.source).includes(uploadId)
      if (!isInUse) await leaveStagingArea(shop, uploadId)
    }
  })
  if (shop.once) shop.once.recorded = true
  if (outcome.replayed) {
    // The header names the backup, and the last line shows that the rest is that backup's.
    const reader = new BackupReader(file)
    await reader.header()
    for await (const _ of reader.entries());
  }
  return outcome
}
