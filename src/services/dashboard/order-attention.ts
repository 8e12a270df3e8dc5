import { type SQL, sql } from 'drizzle-orm'
import { each, type Read, selectRaw } from '../../db/read'
import type { AttentionItem } from '../../domain/core/attention'
import type { Shop } from '../core/shop'

const LISTED = 5

// What a buyer's bank has taken back is not owed a second time, and payment problems and returns are listed already.
const OWING = sql`orders o INDEXED BY orders_owing WHERE balance < 0
  AND -balance > (SELECT total(d.value ->> 'amount') FROM payments p, json_each(p.disputes) d
    WHERE p.order_id = o.id AND d.value ->> 'status' IN ('needs_response', 'under_review', 'lost'))
  AND NOT EXISTS (SELECT 1 FROM payment_problems WHERE order_id = o.id AND resolved_at IS NULL)
  AND NOT EXISTS (SELECT 1 FROM returns WHERE order_id = o.id AND +status = 'received')`

const REFUNDED_BUT_OPEN = sql`orders o INDEXED BY orders_by_state
  WHERE status = 'open' AND payment_status = 'refunded' AND fulfillment_status IN ('unfulfilled', 'partial')`

function oldestOf({ paths }: Shop, orders: SQL, code: string, advice: string): Read<AttentionItem[]> {
  return selectRaw<{ id: string; number: number }>(
    sql`SELECT o.id, o.number FROM ${orders} ORDER BY o.number LIMIT ${LISTED + 1}`,
  ).map((found) =>
    found.slice(0, LISTED).map(({ id, number }, index) => ({
      code,
      message: `Order #${number}: ${advice}${index === LISTED - 1 && found.length > LISTED ? ' More such orders follow.' : ''}`,
      url: paths.admin('orders', id),
    })),
  )
}

export function orderAttention(shop: Shop): Read<AttentionItem[]> {
  return each([
    oldestOf(shop, OWING, 'refund_owed', 'The buyer is owed a refund.'),
    oldestOf(
      shop,
      REFUNDED_BUT_OPEN,
      'refunded_not_canceled',
      'It was refunded in full, but still holds its stock. Cancel it, unless you mean to ship it.',
    ),
  ]).map((groups) => groups.flat())
}
