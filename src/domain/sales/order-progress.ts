// Everything about an order that follows from its payments, fulfillments, refunds and returns.

import { sumOf } from '../core/shares'
import type { CancelReason, OrderStatus, TransferStatus } from './order-states'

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
/** What was paid for some of a line's units. */
export type Credit = { quantity: number; amount: number; tax: number }

/** Units that the buyer sends back. `received` stays 0 until they have arrived. */
export type ReturnLine = LineQuantity & { received: number; restocked: number; exchanged?: Credit }

export type SoldLine = { id: string; quantity: number; tax: number; total: number }

export type OrderRecords = {
  status: OrderStatus
  cancelReason: CancelReason | null
  total: number
  shippingTax: number
  lines: SoldLine[]
  payments: Transfer[]
  refunds: (Transfer & { lines: RefundLine[]; shipping: number; goodwill: number })[]
  returns: { lines: ReturnLine[] }[]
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
  returned: number
  /** What has been given back for the line's units, as a refund or toward a replacement. */
  credits: Credit[]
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
  const sentBack = partsIn(order.returns)
  const returned = sumOf(sentBack, (part) => part.received)
  const writtenOff = sumOf(moved, (part) => part.restocked) + sumOf(refunds, (part) => part.kept) + returned
  return {
    fulfilled,
    toShip: order.status === 'canceled' ? 0 : line.quantity - fulfilled - released,
    released,
    withBuyer: order.cancelReason === 'returned' ? 0 : fulfilled - writtenOff,
    refunds,
    returned,
    credits: [...refunds, ...sentBack.flatMap(({ exchanged }) => exchanged ?? [])],
  }
}
