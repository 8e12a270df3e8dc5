import { sql } from 'drizzle-orm'
import { each, type Read, selectRaw } from '../../../db/read'
import { limitTo } from '../../../db/statement'
import { can } from '../../../domain/core/access'
import type { AttentionItem } from '../../../domain/core/attention'
import { MINUTE_MS } from '../../../domain/core/durations'
import type { Shop } from '../../core/shop'
import { endpointHealth } from './endpoint-health'
import { problemPage } from './payment-problems'

const LISTED = 5
const STUCK_AFTER_MS = 15 * MINUTE_MS

function silentEndpoint(shop: Shop): Read<AttentionItem[]> {
  const message =
    "Stripe's events are not reaching the shop, so payments show late, and refunds and disputes not at all. Check the webhook endpoint."
  return endpointHealth(shop).map(({ silentSince }) =>
    silentSince ? [{ code: 'stripe_silent', message, url: shop.paths.admin('payments') }] : [],
  )
}

function stuckRefunds(shop: Shop): Read<AttentionItem[]> {
  const advice = shop.config.stripe
    ? 'The shop keeps trying, so do not pay the buyer another way.'
    : "It is sent once Stripe's keys are set again."
  return selectRaw<{ id: string; number: number }>(sql`SELECT o.id, o.number
    FROM refunds r INDEXED BY unsent_refunds CROSS JOIN orders o ON o.id = r.order_id
    WHERE r.status = 'pending' AND r.reference IS NULL AND r.obstacle IS NULL
      AND r.created_at <= ${shop.now() - STUCK_AFTER_MS}
    ORDER BY r.created_at ${limitTo(LISTED)}`).map((orders) =>
    orders.map(({ id, number }) => ({
      code: 'refund_stuck',
      message: `Order #${number}: A refund has not reached Stripe yet. ${advice}`,
      url: shop.paths.admin('orders', id),
    })),
  )
}

function openProblems({ paths }: Shop): Read<AttentionItem[]> {
  const list = paths.admin('payments', 'problems')
  return problemPage({ status: 'open', limit: LISTED }).map(({ data, next }) => [
    ...data.map(({ kind, message, orderId, orderNumber }) => ({
      code: kind,
      message: orderNumber ? `Order #${orderNumber}: ${message}` : message,
      url: orderId ? paths.admin('orders', orderId) : list,
    })),
    ...(next ? [{ code: 'more_payment_problems', message: 'More payment problems are waiting.', url: list }] : []),
  ])
}

/** A few of each kind, and only what the actor may open. */
export function paymentAttention(shop: Shop, _offered: unknown[] = []): Read<AttentionItem[]> {
  return each([
    ...(can(shop.actor, 'settings:read') ? [silentEndpoint(shop)] : []),
    ...(can(shop.actor, 'orders:read') ? [stuckRefunds(shop), openProblems(shop)] : []),
  ]).map((groups) => groups.flat())
}
