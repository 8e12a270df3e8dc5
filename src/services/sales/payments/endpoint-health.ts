// Stripe sends an event for each session that ends. Quiet days prove nothing, but a missing event does.
import { eq, sql } from 'drizzle-orm'
import { type Read, selectOne } from '../../../db/read'
import { paymentEndpoints } from '../../../db/schema/payments'
import { orm } from '../../../db/statement'
import { MINUTE_MS } from '../../../domain/core/durations'
import type { Shop } from '../../core/shop'

// An event may come a little before or after the shop has asked.
const LEEWAY_MS = 10 * MINUTE_MS

export type EndpointHealth = { lastEventAt: number | null; silentSince: number | null }

export async function noteEvent(shop: Shop): Promise<void> {
  await shop.db.write([
    sql`INSERT INTO payment_endpoints (provider, last_event_at) VALUES ('stripe', ${shop.now()})
      ON CONFLICT (provider) DO UPDATE SET last_event_at = excluded.last_event_at, missed_at = NULL`,
  ])
}

export async function noteEventDue(shop: Shop): Promise<void> {
  await shop.db.write([
    sql`INSERT INTO payment_endpoints (provider, missed_at) VALUES ('stripe', ${shop.now()})
      ON CONFLICT (provider) DO UPDATE SET missed_at = excluded.missed_at
      WHERE missed_at IS NULL AND last_event_at < ${shop.now() - LEEWAY_MS}`,
  ])
}

export function endpointHealth(shop: Shop): Read<EndpointHealth> {
  return selectOne(orm.select().from(paymentEndpoints).where(eq(paymentEndpoints.provider, 'stripe'))).map((row) => ({
    lastEventAt: row?.lastEventAt ?? null,
    silentSince: shop.config.stripe && row?.missedAt && row.missedAt <= shop.now() - LEEWAY_MS ? row.missedAt : null,
  }))
}
