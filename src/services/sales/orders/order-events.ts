// An order's events follow from how it differs before and after, so no operation can forget one, and one that
// changes nothing has none.
import { sql } from 'drizzle-orm'
import { param } from '../../../db/statement'
import { amountDue } from '../../../domain/sales/balance'
import type { Transfer } from '../../../domain/sales/order-progress'
import type { TransferStatus } from '../../../domain/sales/order-states'
import { type EventQuery, event, ShopEvent } from '../../core/events'
import type { Order } from './schemas'
import type { StoredOrder } from './stored-order'

interface OrderEvents {
  'order.created': Order
  'order.paid': Order
  'order.payment_failed': Order
  'order.fulfilled': Order
  'order.canceled': Order
  'order.refunded': Order
  'order.refund_failed': Order
}

declare module '../../core/events' {
  interface Events extends OrderEvents {}
}

const NUMBERED: EventQuery = {
  data: () => sql`json_set(${param('order')}, '$.number', (SELECT max(number) FROM orders))`,
}

/** Goes after the order's row, which gives it its number. */
export function placementEvents(order: Order): ShopEvent[] {
  const source = { query: NUMBERED, params: { order: JSON.stringify(order) }, data: order }
  const created = new ShopEvent('order.created', source)
  return order.amountDue === 0 ? [created, new ShopEvent('order.paid', source)] : [created]
}

type Identified = Transfer & { id: string }

function idsNewly(status: TransferStatus, before: Identified[], after: Identified[]): string[] {
  const wasAlready = (id: string): boolean => before.some((known) => known.id === id && known.status === status)
  return after.filter((record) => record.status === status && !wasAlready(record.id)).map(({ id }) => id)
}

/** `shown` gives the order as it is after the change, and is called only if there is an event. */
export function changeEvents(before: StoredOrder, after: StoredOrder, shown: () => Order): ShopEvent[] {
  const isCanceled = after.status === 'canceled'
  const wasUnpaid = amountDue(before) > 0 || (before.status === 'canceled' && !isCanceled)
  const isNewlyPaid = wasUnpaid && amountDue(after) === 0 && (!isCanceled || after.amountPaid > before.amountPaid)
  const hasFailed = idsNewly('failed', before.payments, after.payments).length > 0 && amountDue(after) > 0
  const when = (happened: boolean, type: keyof OrderEvents): ShopEvent[] => (happened ? [event(type, shown())] : [])
  const each = (ids: string[], type: keyof OrderEvents): ShopEvent[] => ids.map((id) => event(type, shown(), id))
  return [
    ...when(isNewlyPaid, 'order.paid'),
    ...when(hasFailed, 'order.payment_failed'),
    ...each(
      after.fulfillments.slice(before.fulfillments.length).map(({ id }) => id),
      'order.fulfilled',
    ),
    ...when(isCanceled && before.status !== 'canceled', 'order.canceled'),
    ...each(idsNewly('succeeded', before.refunds, after.refunds), 'order.refunded'),
    ...each(idsNewly('failed', before.refunds, after.refunds), 'order.refund_failed'),
  ]
}
