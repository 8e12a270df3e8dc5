// Everything about an order that follows from its payments, fulfillments and refunds.

import { sumOf } from '../core/shares'
import {
  type CancelReason,
  type FulfillmentStatus,
  type OrderStatus,
  type PaymentStatus,
  type TransferStatus,
  transition,
} from './order-states'

export type LineQuantity = { lineId: string; quantity: number }

export type RefundLine = LineQuantity & {
  amount: number
  tax: number
  /** Units that had not shipped, and now never will. */
  released: number
  /** Shipped units that went back on the shelf. */
  restocked: number
  /** Shipped units that did not. */
  kept: number
}

export type Transfer = { amount: number; status: TransferStatus }
export type SoldLine = { id: string; quantity: number; tax: number; total: number }

export type OrderRecords = {
  status: OrderStatus
  cancelReason: CancelReason | null
  total: number
  lines: SoldLine[]
  payments: Transfer[]
  refunds: (Transfer & { lines: RefundLine[]; shipping: number })[]
  fulfillments: { lines: LineQuantity[] }[]
}

export type LineProgress = {
  fulfilled: number
  /** Units that the order still holds in stock. */
  toShip: number
  released: number
  /** Shipped units that have been neither taken back nor refunded. */
  withBuyer: number
  /** The line's part in each refund that has not failed. */
  refunds: RefundLine[]
}

export function standingRefunds<Refund extends Transfer>(order: { refunds: Refund[] }): Refund[] {
  return order.refunds.filter(({ status }) => status !== 'failed')
}

export function progressOf(order: OrderRecords, line: SoldLine): LineProgress {
  const partsIn = <Part extends LineQuantity>(records: { lines: Part[] }[]): Part[] =>
    records.flatMap(({ lines }) => lines.filter(({ lineId }) => lineId === line.id))
  const fulfilled = sumOf(partsIn(order.fulfillments), (part) => part.quantity)
  // Stock that a refund moved stays moved, even if the money then fails to arrive.
  const moved = partsIn(order.refunds)
  const released = sumOf(moved, (part) => part.released)
  const refunds = partsIn(standingRefunds(order))
  const writtenOff = sumOf(moved, (part) => part.restocked) + sumOf(refunds, (part) => part.kept)
  return {
    fulfilled,
    toShip: order.status === 'canceled' ? 0 : line.quantity - fulfilled - released,
    released,
    withBuyer: order.cancelReason === 'returned' ? 0 : fulfilled - writtenOff,
    refunds,
  }
}

function paymentStatusOf(total: number, paid: number, refunded: number): PaymentStatus {
  if (paid - refunded >= total) return 'paid'
  if (refunded > 0) return refunded < paid ? 'partially_refunded' : 'refunded'
  return paid > 0 ? 'partially_paid' : 'pending'
}

export type Standing = Pick<OrderRecords, 'status' | 'cancelReason'> & {
  paymentStatus: PaymentStatus
  fulfillmentStatus: FulfillmentStatus
  amountPaid: number
  amountRefunded: number
}

/** An open order closes by itself once nothing is left to ship or to pay. */
export function standingOf(order: OrderRecords): Standing {
  const amountPaid = sumOf(order.payments, ({ status, amount }) => (status === 'succeeded' ? amount : 0))
  const amountRefunded = sumOf(standingRefunds(order), ({ amount }) => amount)
  const hasShipped = order.fulfillments.length > 0
  const isAllDealtWith = order.lines.every((line) => {
    const { fulfilled, released } = progressOf(order, line)
    return fulfilled + released === line.quantity
  })
  let { status, cancelReason } = order
  if (status === 'open' && isAllDealtWith) {
    if (!hasShipped) [status, cancelReason] = [transition(status, 'cancel'), 'refunded']
    else if (amountPaid >= order.total) status = transition(status, 'complete')
  }
  const shipped = isAllDealtWith ? 'fulfilled' : 'partial'
  return {
    status,
    cancelReason,
    paymentStatus: paymentStatusOf(order.total, amountPaid, amountRefunded),
    fulfillmentStatus: hasShipped ? shipped : 'unfulfilled',
    amountPaid,
    amountRefunded,
  }
}

/** A refund is a credit: it does not make its amount due again. */
export function amountDue(order: { status: OrderStatus; total: number; amountPaid: number }): number {
  return order.status === 'canceled' ? 0 : Math.max(0, order.total - order.amountPaid)
}
