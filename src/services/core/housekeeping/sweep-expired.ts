import { sql } from 'drizzle-orm'
import { HOUR_MS } from '../../../domain/core/durations'
import type { Shop } from '../shop'

/** Tables whose rows are of no use after their indexed `expires_at`. */
const EXPIRING_TABLES = ['idempotency_keys', 'outbox', 'sessions', 'carts', 'sign_in_attempts']
const ROWS_PER_RUN = 5_000
// Expired rows are ignored anyway, so they can wait to be swept together.
const GRACE_MS = HOUR_MS

export async function sweepExpired(shop: Shop): Promise<number | undefined> {
  const now = shop.now()
  const results = await shop.db.write(
    EXPIRING_TABLES.map(sql.identifier).flatMap((table) => [
      sql`DELETE FROM ${table} WHERE rowid IN (SELECT rowid FROM ${table} WHERE expires_at <= ${now} LIMIT ${ROWS_PER_RUN})`,
      sql`SELECT expires_at FROM ${table} ORDER BY expires_at LIMIT 1`,
    ]),
  )
  const next = Math.min(...results.flatMap(({ rows }) => rows.map(([expiresAt]) => Number(expiresAt))))
  if (next >= Number.MAX_SAFE_INTEGER) return undefined
  return next <= now ? now : next + GRACE_MS
}
