import { eq, type SQL, sql } from 'drizzle-orm'
import { backups } from '../../../db/schema/backups'
import { orm } from '../../../db/statement'
import { hasCode } from '../../../domain/core/errors'
import { emptyFolder, filesIn } from '../../../integrations/folder'
import { versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { copiesIn, manifestFiles, partFiles, pictureCopies, pictureOf, readManifest, readPart } from './kept-files'
import { snapshotAreaOf } from './snapshot'
import { dropStagingArea } from './staging'

const COPIES_PER_ROUND = 500

/** For the batch that finishes a backup, so that a failed one never pushes out a good one. */
export async function retireOldBackups(shop: Shop): Promise<SQL[]> {
  const { backupsKept } = (await shop.db.read(versionedSettings)).settings
  const failed = sql`UPDATE backups SET status = 'deleting' WHERE status = 'failed'`
  // A deletion that was under way has not asked this backup which pictures it needs.
  const askAgain = sql`UPDATE backups SET progress = NULL WHERE status = 'deleting'`
  if (backupsKept === 0) return [failed, askAgain]
  return [
    failed,
    askAgain,
    sql`UPDATE backups SET status = 'deleting' WHERE status = 'done' AND created_at < (SELECT created_at FROM backups
      WHERE status = 'done' AND kind = 'nightly' ORDER BY created_at DESC LIMIT 1 OFFSET ${sql.raw(String(backupsKept - 1))})`,
  ]
}

/** Of copies in the order of their names, those that one backup does not need. */
async function notNeededBy(shop: Shop, backupId: string, copies: string[]): Promise<string[]> {
  const { parts } = await readManifest(shop, backupId)
  let left = copies
  let passed = ''
  for (const [index, { lastPicture }] of parts.entries()) {
    if (!lastPicture) continue
    if (left.some((copy) => pictureOf(copy) > passed && pictureOf(copy) <= lastPicture)) {
      const needed = new Set(copiesIn(await readPart(shop, backupId, parts, index + 1)))
      left = left.filter((copy) => !needed.has(copy))
    }
    passed = lastPicture
  }
  return left
}

/** `candidates` are the copies up to `after` that no backup up to `checked` needs. */
type Pruning = { after?: string; candidates: string[]; checked?: string }

/** Goes by the manifests, since the database may not know every backup in the bucket. Undefined at the end. */
async function prunePictures(shop: Shop, { after, candidates, checked }: Pruning): Promise<Pruning | undefined> {
  if (candidates.length === 0) {
    const copies = (await pictureCopies(shop).list(after, COPIES_PER_ROUND)).map(({ name }) => name)
    return copies.length > 0 ? { after: copies.at(-1), candidates: copies } : undefined
  }
  for await (const { name } of filesIn(manifestFiles(shop), checked)) {
    const left = await notNeededBy(shop, name, candidates).catch((error: unknown) => {
      // There is no telling what a damaged backup needs.
      if (hasCode(error, 'backup_damaged')) return []
      throw error
    })
    return { after, candidates: left, checked: name }
  }
  await pictureCopies(shop).delete(candidates)
  return { after, candidates: [] }
}

/** One unit of work. It must not run while a backup is being made, whose pictures no manifest names yet. */
export async function advanceDeletion(shop: Shop, id: string, progress: string | null): Promise<void> {
  const itself = eq(backups.id, id)
  let next: Pruning | undefined = { candidates: [] }
  if (progress) next = await prunePictures(shop, JSON.parse(progress))
  else {
    await manifestFiles(shop).delete([id])
    await emptyFolder(partFiles(shop, id))
    await dropStagingArea(shop, snapshotAreaOf(id))
  }
  await shop.db.write([
    next
      ? orm
          .update(backups)
          .set({ progress: JSON.stringify(next) })
          .where(itself)
      : orm.delete(backups).where(itself),
  ])
}
