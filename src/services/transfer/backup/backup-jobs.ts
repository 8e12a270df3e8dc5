import type { Shop } from '../../core/shop'
import { restoreJob } from './restore-job'
import { runBackups } from './run-backups'
import { runRestore } from './run-restore'

/** No other job may act on a shop that is half filled, or is about to be. */
export async function isClosedForRestore(shop: Shop): Promise<boolean> {
  const job = await shop.db.read(restoreJob())
  return job !== undefined && (job.isClosed || job.progress.phase === 'closing')
}

/** One step at a time for each shop. Backups wait for a restore, which may be reading one of them. */
export async function restoreOrBackUp(shop: Shop): Promise<number | undefined> {
  return (await runRestore(shop)) ?? runBackups(shop)
}
