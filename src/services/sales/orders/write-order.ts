import { getTableColumns, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { fulfillments, orderLines, orders, payments } from '../../../db/schema/orders'
import type { Buildable } from '../../../db/statement'
import { assertion, orm, orRefuse, type Params, param, type Statement, template, waking } from '../../../db/statement'
import { sumOf } from '../../../domain/core/shares'
import { isCustomLine } from '../../../domain/sales/counter-sale'
import { moveStock } from '../../catalog/stock/move-stock'
import type { AuditEntry } from '../../core/audit/record-audit'
import { Computed, commit, stale, type Write } from '../../core/commit'
import { ShopEvent } from '../../core/events'
import { settingsUnchanged } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { bookOrder } from '../books/book-order'
import type { CartBasis } from '../cart/cart-basis'
import { IS_FOR_SALE } from '../cart/cart-basis'
import { isCardDue } from '../payments/start-payment'
import { takeDiscountUse } from '../rules/discount-uses'
import { indexOrders } from '../search/index-order'
import { placementEvents } from './order-events'
import type { OrderStep } from './order-writes'
import { timelineEntry, unitsMoved } from './order-writes'
import { presentOrder } from './present-order'
import type { Order, PlacedOrder } from './schemas'
import type { OrderRow, StoredOrder } from './stored-order'
import { withinUnpaidLimit } from './unpaid-limit'

const COLUMNS = Object.entries(getTableColumns(orders))

const insertOrderRow = template<Params>(() => {
  const values = Object.fromEntries(COLUMNS.map(([field]) => [field, sql`${param(field)}`]))
  const number = sql`(SELECT coalesce(max(number), 1000) + 1 FROM orders WHERE number > 0)`
  return orm.insert(orders).values({ ...values, number } as unknown as OrderRow)
})

function insertOrder(order: OrderRow): Statement {
  const values = COLUMNS.map(([field, column]) => {
    const value = order[field as keyof OrderRow]
    return [field, value === null ? null : column.mapToDriverValue(value)]
  })
  const insert = insertOrderRow(Object.fromEntries(values))
  return order.holdExpiresAt === null ? insert : waking(insert, order.holdExpiresAt)
}

const offersStand = template<{ seen: string }>(() =>
  assertion(sql`SELECT count(*) = count(p.id) FROM json_each(${param('seen')})
    LEFT JOIN variants v ON v.id = value ->> 0 AND v.unit_price = value ->> 1
    LEFT JOIN products p ON p.id = v.product_id AND p.version = value ->> 2 AND ${IS_FOR_SALE}`),
)

/** A sale changes no product's version, so buyers do not make each other start over. */
function offersUnchanged({ lines }: StoredOrder, { offers }: CartBasis): Statement {
  const seen = lines
    .filter((line) => !isCustomLine(line))
    .map(({ variantId }) => [variantId, offers.get(variantId)?.unitPrice, offers.get(variantId)?.productVersion])
  return orRefuse(offersStand({ seen: JSON.stringify(seen) }), stale)
}

/** Staff may take the payment and hand over the goods as they make the order. */
function timelineOf({ order, acceptedTerms }: Placement): AuditEntry[] {
  const { total, paymentMethod } = order
  return [
    timelineEntry(order, 'created', { total, paymentMethod, ...(acceptedTerms && { acceptedTerms }) }),
    ...order.payments.map(({ amount, method }) => timelineEntry(order, 'paid', { amount, method })),
    ...order.fulfillments.map(({ lines }) =>
      timelineEntry(order, 'fulfilled', { units: sumOf(lines, ({ quantity }) => quantity) }),
    ),
    ...(order.status === 'completed' ? [timelineEntry(order, 'completed')] : []),
  ]
}

function eventsOf(order: Order): ShopEvent[] {
  const events = placementEvents(order)
  const { source } = events[0] as ShopEvent<'order.created'>
  return [
    ...events,
    ...order.fulfillments.map(({ id }) => new ShopEvent('order.fulfilled', { ...source, recordId: id })),
  ]
}

export type Placement = {
  order: StoredOrder
  basis: CartBasis
  placedBy: 'buyer' | 'staff'
  /** The buyer ticked the checkout's box. */
  acceptedTerms?: boolean
  /** Goes before the order, such as closing its cart. */
  first: Buildable[]
  /** Goes after it. */
  last?: Write[]
  /** Cancels the order that this one replaces. It is in the same batch, so that no one else can take its units. */
  replacing?: OrderStep
}

/** One atomic write, which is stale if anything that the order was drafted from has changed. Gives it its number. */
export async function writeOrder(shop: Shop, placement: Placement): Promise<StoredOrder> {
  const { order, basis, placedBy, first, last = [], replacing } = placement
  const shown = presentOrder(shop, order, basis.settings)
  // A repeat of this request may be answered before the provider has: the order's own page then leads to the payment.
  const paymentUrl = isCardDue(order)
    ? shop.origin + shop.paths.to(`/orders/${order.id}`, { token: order.token })
    : null
  const placed = JSON.stringify({ ...shown, paymentUrl, token: order.token })
  const isHandedOver = order.fulfillments.length > 0
  const moves = isHandedOver ? (['order', 'fulfillment'] as const) : (['order'] as const)
  const fromStock = order.lines.filter((line) => !isCustomLine(line))
  const movements = moves.flatMap((kind) => fromStock.map((line) => unitsMoved(kind, line, line.quantity)))
  const { number } = await commit(shop, {
    statements: [
      settingsUnchanged(basis.version),
      offersUnchanged(order, basis),
      ...first,
      ...(replacing?.statements ?? []),
      ...moveStock(shop, movements, stale),
      insertOrder(order),
      ...insertRows(orderLines, order.lines),
      indexOrders([order]),
      ...insertRows(payments, order.payments),
      ...insertRows(fulfillments, order.fulfillments),
      ...(placedBy === 'buyer' ? withinUnpaidLimit(shop, basis.settings, order) : []),
      ...takeDiscountUse(order, stale),
      ...(shown.amountDue === 0 || isHandedOver ? bookOrder(shop, undefined, order, basis.settings) : []),
      ...eventsOf({ ...shown, metadata: order.metadata }),
      ...last,
    ],
    audit: [...(replacing?.audit ?? []), ...timelineOf(placement)],
    result: new Computed<PlacedOrder>(sql`json_set(${placed}, '$.number', (SELECT max(number) FROM orders))`),
  })
  return { ...order, number }
}
