import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'

/** Those that the shop turned off after a 410, until staff have touched them again. */
export function goneWebhooks(among: SQL = sql`true`): Read<{ id: string; url: string }[]> {
  return selectRaw(sql`SELECT id, url FROM webhooks WHERE NOT enabled AND ${among} AND 'webhook.disabled' = (
    SELECT action FROM audit_entries WHERE subject_id = webhooks.id ORDER BY at DESC, id DESC LIMIT 1)`)
}
