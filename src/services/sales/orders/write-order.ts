import { getTableColumns, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { orderLines, orders } from '../../../db/schema/orders'
import type { Buildable } from '../../../db/statement'
import { assertion, orm, orRefuse, type Params, param, type Statement, template, waking } from '../../../db/statement'
import { moveStock } from '../../catalog/stock/move-stock'
import { Computed, commit, stale } from '../../core/commit'
import { settingsUnchanged } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { bookOrder } from '../books/book-order'
import type { CartBasis } from '../cart/cart-basis'
import { IS_FOR_SALE } from '../cart/cart-basis'
import type { Quote } from '../cart/quote-cart'
import { isCardDue } from '../payments/start-payment'
import { takeDiscountUse } from '../rules/discount-uses'
import { placementEvents } from './order-events'
import type { OrderStep } from './order-writes'
import { timelineEntry, unitsMoved } from './order-writes'
import { presentOrder } from './present-order'
import type { PlacedOrder } from './schemas'
import type { OrderRow, StoredOrder } from './stored-order'
import { withinUnpaidLimit } from './unpaid-limit'

const COLUMNS = Object.entries(getTableColumns(orders))

const insertOrderRow = template<Params>(() => {
  const values = Object.fromEntries(COLUMNS.map(([field]) => [field, sql`${param(field)}`]))
  const number = sql`(SELECT coalesce(max(number), 1000) + 1 FROM orders)`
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
function offersUnchanged({ lines }: Quote): Statement {
  const seen = JSON.stringify(
    lines.map(({ variantId, unitPrice, offer }) => [variantId, unitPrice, offer?.productVersion]),
  )
  return orRefuse(offersStand({ seen }), stale)
}

export type Placement = {
  order: StoredOrder
  quote: Quote
  basis: CartBasis
  cartWrites: Buildable[]
  /** Cancels the order that this one replaces. It is in the same batch, so that no one else can take its units. */
  replacing?: OrderStep
}

/** One atomic write, which is stale if anything that the order was drafted from has changed. Gives it its number. */
export async function writeOrder(shop: Shop, placement: Placement): Promise<StoredOrder> {
  const { order, quote, basis, cartWrites, replacing } = placement
  const shown = presentOrder(shop, order, basis.settings)
  // A repeat of this request may be answered before the provider has: the order's own page then leads to the payment.
  const paymentUrl = isCardDue(order)
    ? shop.origin + shop.paths.to(`/orders/${order.id}`, { token: order.token })
    : null
  const placed = JSON.stringify({ ...shown, paymentUrl, token: order.token })
  const movements = order.lines.map((line) => unitsMoved('order', line, line.quantity))
  const { number } = await commit(shop, {
    statements: [
      settingsUnchanged(basis.version),
      offersUnchanged(quote),
      ...cartWrites,
      ...(replacing?.statements ?? []),
      ...moveStock(shop, movements, stale),
      insertOrder(order),
      ...insertRows(orderLines, order.lines),
      ...withinUnpaidLimit(shop, basis.settings, order),
      ...takeDiscountUse(order, stale),
      ...(order.total === 0 ? bookOrder(shop, undefined, order, basis.settings) : []),
      ...placementEvents({ ...shown, metadata: order.metadata }),
    ],
    audit: [
      ...(replacing?.audit ?? []),
      timelineEntry(order, 'created', { total: order.total, paymentMethod: order.paymentMethod }),
    ],
    result: new Computed<PlacedOrder>(sql`json_set(${placed}, '$.number', (SELECT max(number) FROM orders))`),
  })
  return { ...order, number }
}
