import type { Shop } from '../../core/shop'
import { restoreJob } from './restore-job'
import { runBackups } from './run-backups'
import { runRestore } from './run-restore'

/** No other job may act on a shop that is half filled. */
export async function isClosedForRestore(shop: Shop): Promise<boolean> {
  return Boolean((await shop.db.read(restoreJob()))?.isClosed)
}

/** One step at a time for each shop. Backups wait for a restore, which may be reading one of them. */
export async function restoreOrBackUp(shop: Shop): Promise<number | undefined> {
  return (await runRestore(shop)) ?? runBackups(shop)
}
