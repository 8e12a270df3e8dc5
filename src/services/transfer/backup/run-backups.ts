import { inArray, sql } from 'drizzle-orm'
import { all, select, selectValue } from '../../../db/read'
import { backups } from '../../../db/schema/backups'
import { orm } from '../../../db/statement'
import { hasFileStorage } from '../../../integrations/folder'
import type { Shop } from '../../core/shop'
import { matchBucket, newBackup } from './kept-backups'
import { advanceBackup } from './make-backup'
import { advanceDeletion } from './retire-backups'
import { workInRounds } from './step-budget'

// Between two steps, shoppers have the database to themselves.
const REST_MS = 1_000

/** Does the most urgent unit of work, and gives when there is more. */
async function advance(shop: Shop): Promise<number | undefined> {
  const now = shop.now()
  const { unfinished, dueAt } = await shop.db.read(
    all({
      unfinished: select(
        orm
          .select()
          .from(backups)
          .where(inArray(backups.status, ['running', 'deleting'])),
      ),
      dueAt: selectValue<number>(sql`SELECT min(due_at) FROM planned_backups`),
    }),
  )
  const running = unfinished.find(({ status }) => status === 'running')
  const [deleting] = unfinished
  if (running && running.retryAt > now) return running.retryAt
  if (running) await advanceBackup(shop, running)
  else if (dueAt !== undefined && dueAt <= now) {
    await shop.db.write([sql`DELETE FROM planned_backups WHERE due_at <= ${now}`, newBackup(shop, 'nightly').insert])
    await matchBucket(shop)
  } else if (deleting) await advanceDeletion(shop, deleting.id, deleting.progress)
  else return dueAt
  return now
}

/** The job that makes, verifies and deletes the backups in the bucket. */
export async function runBackups(shop: Shop): Promise<number | undefined> {
  if (!hasFileStorage(shop.bindings)) return undefined
  let nextAt: number | undefined
  await workInRounds(shop, async () => {
    nextAt = await advance(shop)
    return nextAt !== undefined && nextAt <= shop.now()
  })
  return nextAt === undefined ? undefined : Math.max(nextAt, shop.now() + REST_MS)
}
