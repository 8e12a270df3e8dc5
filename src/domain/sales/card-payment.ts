import { sumOf } from '../core/shares'
import { amountDue } from './balance'
import { type Dispute, isChargedBack } from './disputes'
import type { OrderRecords } from './order-progress'
import { standingRefunds, type Transfer } from './order-progress'
import type { OrderStatus, PaymentMethod, TransferStatus } from './order-states'

/** One payment page at a provider. Whatever a buyer pays there is called a card payment. */
export type CardSession = {
  id: string
  /** Left out where it is the order's payment method. */
  provider?: PaymentMethod
  /** The order was edited, so the shop is closing the page. */
  isOutdated?: boolean
  /** Null once it has been completed or has expired. */
  url: string | null
  amount: number
  expiresAt: number
  /** Chosen beforehand, so that all news of the session is about one payment. */
  paymentId: string
  /** On the merchant's own storefront, in the place of the shop's pages. */
  returnUrl?: string
  cancelUrl?: string
}

type Payment = Transfer & { id: string; method: PaymentMethod; disputes: Dispute[] }

export type CardOrder = Omit<OrderRecords, 'payments' | 'refunds'> & {
  cardSessions: CardSession[]
  payments: Payment[]
  refunds: (OrderRecords['refunds'][number] & { paymentId: string | null })[]
}

export function providerOf(order: { paymentMethod: PaymentMethod }, session: CardSession | undefined): PaymentMethod {
  return session?.provider ?? order.paymentMethod
}

/** The session in which the buyer can pay, right now, exactly what is due. */
export function payableSession(order: CardOrder, now: number): CardSession | undefined {
  const latest = order.cardSessions.at(-1)
  if (latest?.isOutdated) return undefined
  return latest?.url && latest.expiresAt > now && latest.amount === amountDue(order) ? latest : undefined
}

export function isAwaitingBank(order: { payments: readonly { status: TransferStatus }[] }): boolean {
  return order.payments.some(({ status }) => status === 'pending')
}

/** The sessions that may have been paid without the shop having heard. */
export function unsettledSessions({ cardSessions, payments }: CardOrder): CardSession[] {
  return cardSessions.filter(
    ({ url, paymentId }) => url || payments.some(({ id, status }) => id === paymentId && status === 'pending'),
  )
}

// Events come in any order, so a payment's status only ever moves toward the one that is final.
const FINALITY: TransferStatus[] = ['pending', 'failed', 'succeeded']

export function isNews(known: TransferStatus | undefined, told: TransferStatus): boolean {
  return known === undefined || FINALITY.indexOf(told) > FINALITY.indexOf(known)
}

/** The card payments that have arrived, each with what is left of it to refund. */
export function refundableCardPayments(
  order: CardOrder,
): { paymentId: string; method: PaymentMethod; left: number; isDisputed: boolean }[] {
  return order.payments
    .filter(({ method, status }) => method !== 'manual' && status === 'succeeded')
    .map(({ id, method, amount, disputes }) => ({
      paymentId: id,
      method,
      isDisputed: disputes.some(isChargedBack),
      left: amount - sumOf(standingRefunds(order), (refund) => (refund.paymentId === id ? refund.amount : 0)),
    }))
}

/** Nothing has been paid or shipped and no payment is on its way, so the buyer can still change their mind. */
export function isUncommitted(order: {
  status: OrderStatus
  holdExpiresAt: number | string | null
  payments: readonly { status: TransferStatus }[]
}): boolean {
  return order.status === 'open' && order.holdExpiresAt !== null && !isAwaitingBank(order)
}
