import { sql } from 'drizzle-orm'
import { all, type Read, selectValue } from '../../../db/read'
import type { Params } from '../../../db/statement'
import { emailPrefix } from '../../../domain/core/email-address'
import { invalid } from '../../../domain/core/errors'
import { addDays, fromWallTime } from '../../../domain/core/zoned-time'
import { FULFILLMENT_STATUSES, ORDER_STATUSES, PAYMENT_STATUSES } from '../../../domain/sales/order-states'
import { toOrderSearch } from '../../../domain/sales/order-words'
import type { Span } from '../../../domain/sales/report-period'
import { email } from '../../core/fields'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import { versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { IS_OWED, orderPages, ordersByChange, ordersByTime } from '../search/order-pages'
import type { OrderSearchQuery } from './order-query'
import { presentOrder } from './present-order'
import type { Order } from './schemas'
import type { StoredOrder } from './stored-order'

type Query = Omit<OrderSearchQuery, 'from' | 'to'>
type Index = keyof typeof orderPages | 'time'
type Listing = { orders: Read<StoredOrder[]>; positionOf(order: StoredOrder): number[] }

const NO_END = Number.MAX_SAFE_INTEGER
const ANY_TIME: Span = { start: 0, end: NO_END }

/** Once an order is closed, only what shipped before it was canceled can be due. */
function canBeDue([status, , fulfillment]: string[]): boolean {
  return status === 'open' || (status === 'canceled' && fulfillment !== 'unfulfilled')
}

function statesOf(query: Query): string[][] {
  const wanted = (chosen: string[] | undefined, every: readonly string[]): string[] =>
    every.filter((value) => !chosen?.length || chosen.includes(value))
  const states = wanted(query.status, ORDER_STATUSES).flatMap((status) =>
    wanted(query.paymentStatus, PAYMENT_STATUSES).flatMap((payment) =>
      wanted(query.fulfillmentStatus, FULFILLMENT_STATUSES).map((fulfillment) => [status, payment, fulfillment]),
    ),
  )
  return query.balance === 'due' ? states.filter(canBeDue) : states
}

function indexFor(query: Query, text: string, placed: Span): Index {
  if (/^#\d+$/.test(text)) return 'number'
  if (email.safeParse(text).success) return 'email'
  if (text) return /^[^\s@]+@\S*$/.test(text) ? 'emailStart' : 'words'
  if (query.customerId) return 'customer'
  if (query.balance === 'owed') return 'owed'
  // Open orders stay few, however old the shop is.
  if (query.balance === 'due' || String(query.status) === 'open') return 'state'
  if (placed !== ANY_TIME) return 'time'
  return query.status?.length || query.paymentStatus?.length || query.fulfillmentStatus?.length ? 'state' : 'everything'
}

function highestNumberFirst({ cursor }: Query, params: Params, index: keyof typeof orderPages): Listing {
  const [before] = decodeCursor(cursor, 'number') ?? [NO_END]
  return { orders: orderPages[index]({ ...params, before }), positionOf: (order) => [order.number] }
}

function latestPlacedFirst({ cursor }: Query, params: Params & Span): Listing {
  const [beforeTime, before] = decodeCursor(cursor, 'number', 'number') ?? [params.end, 0]
  return {
    orders: ordersByTime({ ...params, beforeTime, before }).map((orders) =>
      orders.sort((a, b) => b.createdAt - a.createdAt || b.number - a.number),
    ),
    positionOf: (order) => [order.createdAt, order.number],
  }
}

function oldestChangeFirst({ cursor }: Query, params: Params, updatedSince: string): Listing {
  const [afterTime, afterNumber] = decodeCursor(cursor, 'number', 'number') ?? [0, 0]
  const since = Math.max(afterTime, Date.parse(updatedSince))
  return {
    orders: ordersByChange({ ...params, since, afterTime, afterNumber }).map((orders) =>
      orders.sort((a, b) => a.updatedAt - b.updatedAt || a.number - b.number),
    ),
    positionOf: (order) => [order.updatedAt, order.number],
  }
}

function listingFor(query: Query, placed: Span, now: number): Listing {
  const text = emailPrefix(query.q ?? '')
  const index = indexFor(query, text, placed)
  const params = {
    ...placed,
    index,
    limit: query.limit + 1,
    states: JSON.stringify(statesOf(query)),
    customerId: query.customerId,
    balance: query.balance,
    number: /^#?(\d+)$/.exec(text)?.[1],
    text,
    words: toOrderSearch(text, { start: placed.start, end: placed.end === NO_END ? now : placed.end }),
  }
  if (query.updatedSince) return oldestChangeFirst(query, params, query.updatedSince)
  return index === 'time' ? latestPlacedFirst(query, params) : highestNumberFirst(query, params, index)
}

export function orderPage(shop: Shop, query: Query, placed: Span = ANY_TIME): Read<Page<Order>> {
  const { orders, positionOf } = listingFor(query, placed, shop.now())
  return all({ orders, versioned: versionedSettings }).map(({ orders, versioned }) =>
    toPage(orders, query.limit, positionOf, (order) => presentOrder(shop, order, versioned.settings)),
  )
}

async function spanOf(shop: Shop, { from, to }: OrderSearchQuery): Promise<Span> {
  if (!from && !to) return ANY_TIME
  if (from && to && from > to) throw invalid('from', 'Must not be after the last day.')
  const { timeZone } = await shop.settings()
  return {
    start: (from ? fromWallTime(from, timeZone) : null) ?? 0,
    end: (to ? fromWallTime(addDays(to, 1), timeZone) : null) ?? NO_END,
  }
}

export async function listOrders(shop: Shop, query: OrderSearchQuery): Promise<Page<Order>> {
  return shop.db.read(orderPage(shop, query, await spanOf(shop, query)))
}

export function isAnyRefundOwed(): Read<boolean> {
  return selectValue(sql`SELECT 1 FROM orders o INDEXED BY orders_owing WHERE ${IS_OWED} LIMIT 1`).map(Boolean)
}
