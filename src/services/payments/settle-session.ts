import { type CardSession, isAwaitingBank, isNews } from '../../domain/card-payment'
import { DAY_MS } from '../../domain/durations'
import { hasCode } from '../../domain/errors'
import { amountDue } from '../../domain/order-progress'
import { isReopenable } from '../../domain/order-states'
import { toStripeAmount } from '../../domain/stripe-money'
import type { Session } from '../../integrations/stripe'
import { queueNotice } from '../email/queue-email'
import { planCancellation } from '../orders/cancel-order'
import { type Buyer, loadOwnOrder } from '../orders/get-order'
import { advanceOrder, inSequence, type OrderStep, orderStep } from '../orders/order-writes'
import { planPayment } from '../orders/record-payment'
import { planRefund } from '../orders/refund-order'
import { planReopening } from '../orders/reopen-order'
import type { StoredOrder, StoredPayment } from '../orders/stored-order'
import type { Shop } from '../shop'
import { cardRefund } from './card-refund'
import { asStripe, openStripe } from './open-stripe'

const STATUS_OF = { processing: 'pending', paid: 'succeeded', failed: 'failed' } as const
const BANK_HOLD_MS = 15 * DAY_MS
const SECOND_TRY_HOLD_MS = DAY_MS

function withClosed(order: StoredOrder, { id }: CardSession): StoredOrder {
  const cardSessions = order.cardSessions.map((session) => (session.id === id ? { ...session, url: null } : session))
  return { ...order, cardSessions }
}

/** Only the end of the latest session, on an order that is still waiting for it, cancels the order. */
function planExpiry(shop: Shop, order: StoredOrder, session: CardSession): OrderStep | undefined {
  if (!session.url) return undefined
  const isAbandoned = order.holdExpiresAt !== null && order.cardSessions.at(-1) === session && !isAwaitingBank(order)
  const closed = withClosed(order, session)
  return isAbandoned
    ? planCancellation(shop, closed, 'expired')
    : orderStep(shop, { order: closed, statements: [], audit: [] })
}

/** Money that has arrived is always recorded. Whatever the order cannot use goes back, and staff are told. */
function planArrival(shop: Shop, stored: StoredOrder, payment: StoredPayment, mayReopen: boolean): OrderStep {
  const opened =
    mayReopen && isReopenable(stored) ? planReopening(shop, stored) : { order: stored, statements: [], audit: [] }
  const paid = inSequence(opened, planPayment(shop, opened.order, payment))
  const amount = payment.amount - amountDue(opened.order)
  if (amount <= 0) return paid
  const problem = opened.order.status === 'canceled' ? 'too_late' : 'overpaid'
  const note = problem === 'too_late' ? 'The payment came after the order was canceled.' : 'More was paid than was due.'
  const refunded = inSequence(paid, planRefund(shop, paid.order, cardRefund(shop, payment, amount), note))
  const notice = queueNotice(shop, { template: 'payment_problem', orderId: stored.id, problem, amount })
  return { ...refunded, statements: [...refunded.statements, notice] }
}

function planSettlement(shop: Shop, order: StoredOrder, told: Session, mayReopen: boolean): OrderStep | undefined {
  const session = order.cardSessions.find(({ id }) => id === told.id)
  if (!session || told.outcome === 'open') return undefined
  if (told.currency !== order.currency || told.stripeAmount !== toStripeAmount(session.amount, order.currency)) {
    const { stripeAmount, currency } = told
    shop.log('error', 'Stripe session does not match its order', { orderId: order.id, stripeAmount, currency })
    return undefined
  }
  if (told.outcome === 'expired') return planExpiry(shop, order, session)

  const status = STATUS_OF[told.outcome]
  const known = order.payments.find(({ id }) => id === session.paymentId)
  if (!isNews('payment', known?.status, status)) return undefined
  const payment: StoredPayment = {
    id: session.paymentId,
    orderId: order.id,
    method: 'stripe',
    status,
    amount: session.amount,
    reference: told.paymentIntentId ?? known?.reference ?? null,
    createdAt: known?.createdAt ?? shop.now(),
  }
  const closed = withClosed(order, session)
  if (status === 'succeeded') return planArrival(shop, closed, payment, mayReopen)
  const holdExpiresAt = shop.now() + (status === 'pending' ? BANK_HOLD_MS : SECOND_TRY_HOLD_MS)
  return planPayment(shop, { ...closed, holdExpiresAt }, payment)
}

/**
 * Brings an order up to date with what Stripe says of a session, however often and in whatever order it is said.
 * Shops that share a Stripe account get each other's events, so the session must name this shop and be on its order.
 */
export async function settleSession(context: Shop, told: Session): Promise<void> {
  const { shopId, orderId } = told
  if (shopId !== context.id || !orderId) return
  const shop = asStripe(context)
  const settle = (mayReopen: boolean): Promise<void> =>
    advanceOrder(shop, orderId, (order) => planSettlement(shop, order, told, mayReopen))
  await settle(true).catch((error: unknown) => {
    if (hasCode(error, 'out_of_stock') || hasCode(error, 'discount_unavailable')) return settle(false)
    throw error
  })
}

/** Coming back proves nothing, so this asks Stripe. If Stripe cannot be reached, its event will settle the order. */
export async function settleOnReturn(shop: Shop, id: string, buyer: Buyer): Promise<void> {
  const latest = (await loadOwnOrder(shop, id, buyer)).cardSessions.at(-1)
  if (!latest?.url || !shop.config.stripe) return
  const told = await (await openStripe(shop)).getSession(latest.id).catch((error: unknown) => {
    shop.log('warn', 'Stripe session not checked', { orderId: id, error })
  })
  if (told) await settleSession(shop, told)
}
