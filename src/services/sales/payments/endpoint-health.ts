// A provider sends an event for each session that ends. Quiet days prove nothing, but a missing event does.
import { sql } from 'drizzle-orm'
import { type Read, select } from '../../../db/read'
import { paymentEndpoints } from '../../../db/schema/payments'
import { orm } from '../../../db/statement'
import { MINUTE_MS } from '../../../domain/core/durations'
import type { Shop } from '../../core/shop'

// An event may come a little before or after the shop has asked.
const LEEWAY_MS = 10 * MINUTE_MS

export type EndpointHealth = { lastEventAt: number | null; silentSince: number | null }

export async function noteEvent(shop: Shop, provider: string): Promise<void> {
  await shop.db.write([
    sql`INSERT INTO payment_endpoints (provider, last_event_at) VALUES (${provider}, ${shop.now()})
      ON CONFLICT (provider) DO UPDATE SET last_event_at = excluded.last_event_at, missed_at = NULL`,
  ])
}

export async function noteEventDue(shop: Shop, provider: string): Promise<void> {
  await shop.db.write([
    sql`INSERT INTO payment_endpoints (provider, missed_at) VALUES (${provider}, ${shop.now()})
      ON CONFLICT (provider) DO UPDATE SET missed_at = excluded.missed_at
      WHERE missed_at IS NULL AND last_event_at < ${shop.now() - LEEWAY_MS}`,
  ])
}

/** By the provider's id. */
export function endpointHealth(shop: Shop): Read<Map<string, EndpointHealth>> {
  const isOverdue = (missedAt: number | null): boolean => missedAt !== null && missedAt <= shop.now() - LEEWAY_MS
  return select(orm.select().from(paymentEndpoints)).map(
    (rows) =>
      new Map(
        rows.map(({ provider, lastEventAt, missedAt }) => [
          provider,
          { lastEventAt, silentSince: isOverdue(missedAt) ? missedAt : null },
        ]),
      ),
  )
}
