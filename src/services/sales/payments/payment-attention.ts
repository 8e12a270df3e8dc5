import { sql } from 'drizzle-orm'
import { each, type Read, selectRaw } from '../../../db/read'
import { limitTo } from '../../../db/statement'
import { can } from '../../../domain/core/access'
import type { AttentionItem } from '../../../domain/core/attention'
import { MINUTE_MS } from '../../../domain/core/durations'
import { type PaymentChoice, providerName } from '../../../domain/sales/payment-methods'
import type { Shop } from '../../core/shop'
import { endpointHealth } from './endpoint-health'
import { problemPage } from './payment-problems'

const LISTED = 5
const STUCK_AFTER_MS = 15 * MINUTE_MS

function silentEndpoints(shop: Shop, offered: PaymentChoice[]): Read<AttentionItem[]> {
  return endpointHealth(shop).map((health) =>
    offered
      .filter(({ id }) => health.get(id)?.silentSince)
      .map(({ id }) => ({
        code: `${id}_silent`,
        message: `${providerName(id)}'s events are not reaching the shop, so payments show late, and refunds and disputes not at all. Check the webhook endpoint.`,
        url: shop.paths.admin('payments'),
      })),
  )
}

function stuckRefunds(shop: Shop, offered: PaymentChoice[]): Read<AttentionItem[]> {
  const advice = (method: string): string =>
    offered.some(({ id }) => id === method)
      ? 'The shop keeps trying, so do not pay the buyer another way.'
      : `It is sent once ${providerName(method)} is set up again.`
  return selectRaw<{ id: string; number: number; method: string }>(sql`SELECT o.id, o.number, r.method
    FROM refunds r INDEXED BY unsent_refunds CROSS JOIN orders o ON o.id = r.order_id
    WHERE r.status = 'pending' AND r.reference IS NULL AND r.obstacle IS NULL
      AND r.created_at <= ${shop.now() - STUCK_AFTER_MS}
    ORDER BY r.created_at ${limitTo(LISTED)}`).map((orders) =>
    orders.map(({ id, number, method }) => ({
      code: 'refund_stuck',
      message: `Order #${number}: A refund has not reached ${providerName(method)} yet. ${advice(method)}`,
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
export function paymentAttention(shop: Shop, offered: PaymentChoice[]): Read<AttentionItem[]> {
  return each([
    ...(can(shop.actor, 'settings:read') ? [silentEndpoints(shop, offered)] : []),
    ...(can(shop.actor, 'orders:read') ? [stuckRefunds(shop, offered), openProblems(shop)] : []),
  ]).map((groups) => groups.flat())
}
