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
  'order.updated': Order
  'order.paid': Order
  /** Goes with `order.paid`, unless the order was paid before and has since been edited. */
  'order.first_paid': Order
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

const EDITABLE = [
  'email',
  'shippingAddress',
  'billingAddress',
  'note',
  'metadata',
  'lines',
  'shipping',
  'shippingMethodId',
  'shippingMethodName',
  'pickup',
] as const

/** Whether staff have edited or corrected the order, as opposed to moving it on. */
export function isUpdated(before: StoredOrder, after: StoredOrder): boolean {
  const differ = (one: unknown, other: unknown): boolean =>
    one !== other && JSON.stringify(one) !== JSON.stringify(other)
  return (
    EDITABLE.some((field) => differ(before[field], after[field])) ||
    before.fulfillments.some((shipment, index) => differ(shipment, after.fulfillments[index]))
  )
}

/** `shown` gives the order as it is after the change, and is called only if there is an event. */
export function changeEvents(before: StoredOrder, after: StoredOrder, shown: () => Order): ShopEvent[] {
  const isCanceled = after.status === 'canceled'
  const wasUnpaid = amountDue(before) > 0 || (before.status === 'canceled' && !isCanceled)
  // An unpaid order whose goods have come back has nothing due either.
  const hasMoney = after.amountPaid > 0 || before.status === 'canceled' || after.total === 0
  const isNewlyPaid =
    wasUnpaid && hasMoney && amountDue(after) === 0 && (!isCanceled || after.amountPaid > before.amountPaid)
  const wasSettledOnce = before.booked?.isInvoiced && (before.amountPaid > 0 || before.fulfillments.length === 0)
  const hasFailed = idsNewly('failed', before.payments, after.payments).length > 0 && amountDue(after) > 0
  const when = (happened: boolean, type: keyof OrderEvents): ShopEvent[] => (happened ? [event(type, shown())] : [])
  const each = (ids: string[], type: keyof OrderEvents): ShopEvent[] => ids.map((id) => event(type, shown(), id))
  return [
    ...when(isUpdated(before, after), 'order.updated'),
    ...when(isNewlyPaid, 'order.paid'),
    ...when(isNewlyPaid && !wasSettledOnce, 'order.first_paid'),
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
