// The one balance behind what is due and what is owed: what the buyer keeps or is still to get, less what they have
// paid net of refunds.
import { shareOf, sumOf } from '../core/shares'
import { type Dispute, isChargedBack } from './disputes'
import { type OrderRecords, progressOf, type SoldLine, standingRefunds } from './order-progress'

/** `total` includes `tax`. */
export type Worth = { units: number; total: number; tax: number }

/** Takes off what came back exactly as refunding it would, so that the refund leaves nothing over. */
export function worthOfLine(order: OrderRecords, line: SoldLine): Worth {
  const { toShip, withBuyer, credits } = progressOf(order, line)
  const units = toShip + withBuyer
  if (units === 0) return { units, total: 0, tax: 0 }
  const unrefunded = line.quantity - sumOf(credits, (part) => part.quantity)
  const keptOf = (left: number): number => left - shareOf(left, unrefunded - units, unrefunded)
  return {
    units,
    total: keptOf(line.total - sumOf(credits, (part) => part.amount)),
    tax: keptOf(line.tax - sumOf(credits, (part) => part.tax)),
  }
}

/** Shipping is earned by the first parcel, unless that came back and canceled the order. */
export function worthOfShipping(order: OrderRecords): Worth {
  const charged = order.total - sumOf(order.lines, (line) => line.total)
  const isVoid = order.status === 'canceled' && (order.fulfillments.length === 0 || order.cancelReason === 'returned')
  const total = isVoid ? 0 : Math.max(0, charged - sumOf(standingRefunds(order), (refund) => refund.shipping))
  return total === 0
    ? { units: 0, total, tax: 0 }
    : { units: 1, total, tax: shareOf(order.shippingTax, total, charged) }
}

export function goodwillOf(order: OrderRecords): number {
  return sumOf(standingRefunds(order), (refund) => refund.goodwill)
}

/** What the order comes to as it now stands. A goodwill refund lowers it, though never below nothing. */
export function worthOfOrder(order: OrderRecords): number {
  const goods = sumOf(order.lines, (line) => worthOfLine(order, line).total) + worthOfShipping(order).total
  return Math.max(0, goods - goodwillOf(order))
}

export function paidOf(order: Pick<OrderRecords, 'payments'>): number {
  return sumOf(order.payments, ({ status, amount }) => (status === 'succeeded' ? amount : 0))
}

export function refundedOf(order: Pick<OrderRecords, 'refunds'>): number {
  return sumOf(standingRefunds(order), ({ amount }) => amount)
}

/** Above zero the buyer has more to pay. Below zero the shop owes them. */
export function balanceOf(order: OrderRecords): number {
  return worthOfOrder(order) - paidOf(order) + refundedOf(order)
}

export function amountDue(order: OrderRecords): number {
  return Math.max(0, balanceOf(order))
}

/** What the buyer's bank has taken back in a dispute is not owed a second time. */
export function amountOwed(order: OrderRecords & { payments: { disputes: Dispute[] }[] }): number {
  const payments: { disputes: Dispute[] }[] = order.payments
  const chargedBack = payments.flatMap(({ disputes }) => disputes).filter(isChargedBack)
  return Math.max(0, -balanceOf(order) - sumOf(chargedBack, ({ amount }) => amount))
}

type Refund = OrderRecords['refunds'][number]

/**
 * A refund makes nothing due again. The part of it that neither takes back goods nor hands back what was owed is
 * therefore a gift, which lowers the price.
 */
export function goodwillIn(order: OrderRecords, refund: Omit<Refund, 'goodwill'>): number {
  const after = { ...order, refunds: [...order.refunds, { ...refund, status: 'succeeded' as const, goodwill: 0 }] }
  return Math.min(refund.amount, Math.max(0, balanceOf(after) - amountDue(order)))
}

/**
 * For a refund that has just failed. Later refunds were taken for gifts only because it seemed to have settled the
 * debt, as when staff repeat it at the provider. They now count toward that debt, or the buyer would be paid twice.
 */
export function withoutMistakenGoodwill<Order extends OrderRecords>(
  order: Order,
  failedIndex: number,
): Order['refunds'] {
  let owed = Math.min(order.refunds[failedIndex]?.amount ?? 0, Math.max(0, -balanceOf(order)))
  return order.refunds.map((refund, index) => {
    const mistaken = index > failedIndex && refund.status !== 'failed' ? Math.min(owed, refund.goodwill) : 0
    owed -= mistaken
    return mistaken > 0 ? { ...refund, goodwill: refund.goodwill - mistaken } : refund
  })
}
