import { sql } from 'drizzle-orm'
import { type Read, selectValue } from '../../db/read'
import type { AttentionItem } from '../../domain/core/attention'
import { DAY_MS } from '../../domain/core/durations'
import { toTimestamp } from '../core/fields'
import type { Shop } from '../core/shop'

export function lastGoodBackup(): Read<string | undefined> {
  return selectValue<number>(sql`SELECT max(created_at) FROM backups WHERE status = 'done'`).map((at) =>
    at === undefined ? undefined : toTimestamp(at),
  )
}

/** A failure is on record until a backup succeeds. A step that the runtime keeps ending records none, so age counts too. */
export function backupAttention(shop: Shop): Read<AttentionItem[]> {
  const latest = sql`SELECT coalesce(error, 'It has not finished in a day.') FROM backups
    WHERE status = 'failed' OR (status = 'running' AND created_at < ${shop.now() - DAY_MS}) ORDER BY created_at DESC LIMIT 1`
  return selectValue<string>(latest).map((error) =>
    error === undefined
      ? []
      : [{ code: 'backup_failed', message: `The last backup failed. ${error}`, url: shop.paths.admin('backup') }],
  )
}
