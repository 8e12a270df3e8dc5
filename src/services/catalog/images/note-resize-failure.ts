import { sql } from 'drizzle-orm'
import { messageOf } from '../../../db/backend'
import { MINUTE_MS } from '../../../domain/core/durations'
import type { Shop } from '../../core/shop'

// Once the transformations are used up every picture fails, and each must not cost a write.
const NOTE_EVERY_MS = 10 * MINUTE_MS
const notedAt = new Map<string, number>()

/** For the dashboard. It never throws, since the picture is served with or without the database. */
export async function noteResizeFailure(shop: Shop, name: string, error: unknown): Promise<void> {
  const now = shop.now()
  if (now - (notedAt.get(shop.id) ?? 0) < NOTE_EVERY_MS) return
  notedAt.set(shop.id, now)
  const reason = `${name}: ${messageOf(error)}`.slice(0, 300).toWellFormed()
  await shop.db
    .write([sql`INSERT OR REPLACE INTO resize_failure (id, at, reason) VALUES (1, ${now}, ${reason})`])
    .catch(() => undefined)
}
