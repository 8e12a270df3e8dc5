import type { Batch } from '../db/database'
import { changesSettings, changesShop } from '../db/shop-changes'
import type { Shop } from '../services/core/shop'

export type PlannerMemory = { backupPlannedUntil: number }

/** The first change of a day sets the alarm for the night, so a shop in which nothing happens sleeps on. */
export async function planBackupAfter({ queries }: Batch, memory: PlannerMemory, openShop: () => Shop): Promise<void> {
  if (!changesShop(queries)) return
  // New settings may have moved the night, or switched backups on or off.
  if (changesSettings(queries)) memory.backupPlannedUntil = 0
  if (Date.now() < memory.backupPlannedUntil) return
  const shop = openShop()
  const { planNightlyBackup } = await import('../services/transfer/backup/plan-nightly')
  try {
    memory.backupPlannedUntil = await planNightlyBackup(shop)
  } catch (error) {
    shop.log('warn', 'planning a backup left to the next change', { error })
  }
}
