import { type SQL, sql } from 'drizzle-orm'
import { all, type Read } from '../../../db/read'
import { type Params, param } from '../../../db/statement'
import { emailPrefix } from '../../../domain/core/email-address'
import { FULFILLMENT_STATUSES, ORDER_STATUSES, PAYMENT_STATUSES } from '../../../domain/sales/order-states'
import { changedSince } from '../../core/changed-since'
import { email } from '../../core/fields'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import { versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { presentOrder } from './present-order'
import type { Order, OrderQuery } from './schemas'
import { ordersWhere, type StoredOrder } from './stored-order'

const PAGE = sql`o.number < ${param('before')} ORDER BY o.number DESC LIMIT ${param('limit')}`

const HAS_STATE = sql`json_array(o.status, o.payment_status, o.fulfillment_status) IN (SELECT value FROM json_each(${param('states')}))`
// The plus sign keeps a column from choosing the index.
const HAS_CUSTOMER = sql`(${param('customerId')} IS NULL OR +o.customer_id = ${param('customerId')})`
const MATCHES_TEXT = sql`CASE ${param('index')} WHEN 'number' THEN o.number = CAST(${param('number')} AS INTEGER)
  WHEN 'email' THEN o.email = ${param('text')} WHEN 'emailStart' THEN instr(o.email, ${param('text')}) = 1 ELSE 1 END`

function pageWhere(indexed: SQL): ReturnType<typeof ordersWhere> {
  return ordersWhere(
    sql`number IN (SELECT o.number FROM orders o WHERE ${indexed} AND ${HAS_STATE} AND ${HAS_CUSTOMER} AND ${PAGE})`,
  )
}

const pages = {
  everything: ordersWhere(sql`number IN (SELECT o.number FROM orders o WHERE ${PAGE})`),
  number: pageWhere(sql`o.number = ${param('number')}`),
  email: pageWhere(sql`o.email = ${param('text')}`),
  emailStart: pageWhere(sql`o.number IN (SELECT number FROM orders
    WHERE email >= ${param('text')} AND email < ${param('text')} || char(1114111))`),
  customer: pageWhere(sql`o.customer_id = ${param('customerId')}`),
  // A page from each wanted combination of the three statuses, merged: one index serves every filter, however rare.
  state: ordersWhere(sql`number IN (SELECT hit.number FROM json_each(${param('states')}) state CROSS JOIN orders hit
    WHERE hit.number IN (SELECT o.number FROM orders o WHERE o.status = state.value ->> 0
      AND o.payment_status = state.value ->> 1 AND o.fulfillment_status = state.value ->> 2 AND ${PAGE})
    ORDER BY +hit.number DESC LIMIT ${param('limit')})`),
}

const changes = ordersWhere(
  sql`number IN ${changedSince({
    table: 'orders',
    key: 'number',
    byAge: 'orders_by_time',
    since: sql`${param('since')}`,
    after: sql`${param('afterTime')}, ${param('afterNumber')}`,
    where: sql`${HAS_STATE} AND ${HAS_CUSTOMER} AND ${MATCHES_TEXT}`,
    limit: sql`${param('limit')}`,
  })}`,
)

function statesOf(query: OrderQuery): string[][] {
  const wanted = (chosen: string[] | undefined, every: readonly string[]): string[] =>
    every.filter((value) => !chosen?.length || chosen.includes(value))
  return wanted(query.status, ORDER_STATUSES).flatMap((status) =>
    wanted(query.paymentStatus, PAYMENT_STATUSES).flatMap((payment) =>
      wanted(query.fulfillmentStatus, FULFILLMENT_STATUSES).map((fulfillment) => [status, payment, fulfillment]),
    ),
  )
}

function indexFor(query: OrderQuery, text: string): keyof typeof pages {
  if (/^#?\d+$/.test(text)) return 'number'
  if (text) return email.safeParse(text).success ? 'email' : 'emailStart'
  if (query.customerId) return 'customer'
  return query.status?.length || query.paymentStatus?.length || query.fulfillmentStatus?.length ? 'state' : 'everything'
}

function newestFirst(query: OrderQuery, params: Params & { index: keyof typeof pages }): Read<StoredOrder[]> {
  const [before] = decodeCursor(query.cursor, 'number') ?? [Number.MAX_SAFE_INTEGER]
  return pages[params.index]({ ...params, before })
}

function oldestChangeFirst(query: OrderQuery, params: Params, updatedSince: string): Read<StoredOrder[]> {
  const [afterTime, afterNumber] = decodeCursor(query.cursor, 'number', 'number') ?? [0, 0]
  const since = Math.max(afterTime, Date.parse(updatedSince))
  return changes({ ...params, since, afterTime, afterNumber }).map((orders) =>
    orders.sort((a, b) => a.updatedAt - b.updatedAt || a.number - b.number),
  )
}

export function orderPage(shop: Shop, query: OrderQuery): Read<Page<Order>> {
  const { updatedSince } = query
  const text = emailPrefix(query.q ?? '')
  const params = {
    index: indexFor(query, text),
    limit: query.limit + 1,
    states: JSON.stringify(statesOf(query)),
    customerId: query.customerId,
    number: text.replace('#', ''),
    text,
  }
  const orders = updatedSince ? oldestChangeFirst(query, params, updatedSince) : newestFirst(query, params)
  return all({ orders, versioned: versionedSettings }).map(({ orders, versioned }) =>
    toPage(
      orders,
      query.limit,
      (order) => (updatedSince ? [order.updatedAt, order.number] : [order.number]),
      (order) => presentOrder(shop, order, versioned.settings),
    ),
  )
}

export async function listOrders(shop: Shop, query: OrderQuery): Promise<Page<Order>> {
  return shop.db.read(orderPage(shop, query))
}
