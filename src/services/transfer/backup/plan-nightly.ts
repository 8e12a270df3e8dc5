import { sql } from 'drizzle-orm'
import { waking } from '../../../db/statement'
import { DAY_MS } from '../../../domain/core/durations'
import { addDays, fromWallTime, toWallTime } from '../../../domain/core/zoned-time'
import { versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'

const NIGHTLY_AT = '03:00'

export function nextNight(now: number, timeZone: string): number {
  const today = toWallTime(now, timeZone).slice(0, 10)
  const nights = [today, addDays(today, 1)].map((day) => fromWallTime(`${day}T${NIGHTLY_AT}`, timeZone) ?? 0)
  return nights.find((night) => night > now) ?? now + DAY_MS
}

/** For after a change. Gives the time until which further changes need no plan of their own. */
export async function planNightlyBackup(shop: Shop): Promise<number> {
  const { settings } = await shop.db.read(versionedSettings)
  const now = shop.now()
  const dueAt = nextNight(now, settings.timeZone)
  const plan = waking(sql`INSERT INTO planned_backups (due_at) VALUES (${dueAt})`, dueAt)
  await shop.db.write([sql`DELETE FROM planned_backups WHERE due_at > ${now}`, ...(settings.backupsKept ? [plan] : [])])
  return dueAt
}
