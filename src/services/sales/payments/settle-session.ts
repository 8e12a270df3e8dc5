import { DAY_MS, HOUR_MS } from '../../../domain/core/durations'
import { hasCode } from '../../../domain/core/errors'
import { amountDue } from '../../../domain/sales/balance'
import { type CardSession, isAwaitingBank, isNews, providerOf } from '../../../domain/sales/card-payment'
import { isReopenable } from '../../../domain/sales/order-states'
import { subjectOf } from '../../../domain/sales/payment-methods'
import type { ProviderSession } from '../../../domain/sales/payment-provider'
import type { Shop } from '../../core/shop'
import { planCancellation } from '../orders/cancel-order'
import { advanceOrder, inSequence, type OrderStep, orderStep } from '../orders/order-writes'
import { planPayment } from '../orders/record-payment'
import { planRefund } from '../orders/refund-order'
import { planReopening } from '../orders/reopen-order'
import { type StoredOrder, type StoredPayment, storedOrder } from '../orders/stored-order'
import { cardRefund } from './card-refund'
import { isOfAnotherDeployment } from './deployment-mark'
import { noteEventDue } from './endpoint-health'
import type { Gateway, SessionKey } from './gateway'
import { closeProblems, raiseProblem, reportUnplaced } from './raise-problem'

const STATUS_OF = { processing: 'pending', paid: 'succeeded', failed: 'failed' } as const
export const BANK_HOLD_MS = 15 * DAY_MS
const SECOND_TRY_HOLD_MS = DAY_MS

function withClosed(order: StoredOrder, { paymentId }: CardSession): StoredOrder {
  const cardSessions = order.cardSessions.map((session) =>
    session.paymentId === paymentId ? { ...session, url: null } : session,
  )
  return { ...order, cardSessions }
}

/** An order that staff have given longer to pay, or that may be paid by hand, outlasts its payment pages. */
function endsWith(order: StoredOrder, session: CardSession): boolean {
  if (order.holdExpiresAt === null || session.isOutdated || session.provider) return false
  return order.cardSessions.at(-1) === session && order.holdExpiresAt <= session.expiresAt + HOUR_MS
}

/** Only the end of the latest session, on an order that is still waiting for it, cancels the order. */
function planExpiry(shop: Shop, order: StoredOrder, session: CardSession): OrderStep | undefined {
  if (!session.url) return undefined
  const isAbandoned = endsWith(order, session) && !isAwaitingBank(order)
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
  const { id: orderId, currency } = stored
  const { id: subjectId, method: provider, reference } = payment
  const notice = raiseProblem(shop, { kind: problem, provider, subjectId, orderId, amount, currency, reference })
  return { ...refunded, statements: [...refunded.statements, ...notice] }
}

function sessionAt(provider: string, order: StoredOrder, told: ProviderSession): CardSession | undefined {
  return order.cardSessions.find((session) => session.id === told.id && providerOf(order, session) === provider)
}

function mismatchOf(
  provider: string,
  order: StoredOrder | undefined,
  told: ProviderSession,
): 'unknown_order' | 'wrong_amount' | undefined {
  const session = order && sessionAt(provider, order, told)
  if (!order || !session) return 'unknown_order'
  const isRight = told.currency === order.currency && told.amount === session.amount
  return isRight ? undefined : 'wrong_amount'
}

function planSettlement(
  { shop, id: provider }: Gateway,
  order: StoredOrder,
  told: ProviderSession,
  mayReopen: boolean,
): OrderStep | undefined {
  const session = sessionAt(provider, order, told)
  if (!session || told.outcome === 'open') return undefined
  if (told.outcome === 'expired') return planExpiry(shop, order, session)

  const status = STATUS_OF[told.outcome]
  const known = order.payments.find(({ id }) => id === session.paymentId)
  if (!isNews(known?.status, status)) return undefined
  const payment: StoredPayment = {
    id: session.paymentId,
    orderId: order.id,
    method: providerOf(order, session),
    status,
    amount: session.amount,
    reference: told.paymentReference ?? known?.reference ?? session.id,
    createdAt: known?.createdAt ?? shop.now(),
    disputes: known?.disputes ?? [],
  }
  const closed = withClosed(order, session)
  if (status === 'succeeded') {
    const arrival = planArrival(shop, closed, payment, mayReopen)
    return {
      ...arrival,
      statements: [...arrival.statements, closeProblems(shop, subjectOf(payment.method, session.id))],
    }
  }
  const wait = shop.now() + (status === 'pending' ? BANK_HOLD_MS : SECOND_TRY_HOLD_MS)
  const holdExpiresAt = session.provider ? order.holdExpiresAt && Math.max(order.holdExpiresAt, wait) : wait
  return planPayment(shop, { ...closed, holdExpiresAt }, payment)
}

/**
 * Brings an order up to date with what its provider says of a session, however often and in whatever order it is said.
 * Shops that share an account get each other's events, so the session must be on its order, and name no other shop.
 */
export async function settleSession(gateway: Gateway, told: ProviderSession): Promise<void> {
  const { shop, id: provider } = gateway
  const { shopId = shop.id, orderId, currency } = told
  if (shopId !== shop.id || !orderId) return
  const named = await shop.db.read(storedOrder(orderId))
  const isTheirs = named?.paymentMethod === provider || named?.cardSessions.some((one) => one.provider === provider)
  const stored = isTheirs ? named : undefined
  const kind = mismatchOf(provider, stored, told)
  if (kind === 'unknown_order' && (await isOfAnotherDeployment(shop, told.deployment))) return
  if (kind && told.outcome === 'paid') {
    const subject = { provider, subjectId: subjectOf(provider, told.id), orderId: stored?.id ?? null }
    const reference = told.paymentReference ?? told.id
    await reportUnplaced(shop, { kind, ...subject, amount: Math.round(told.amount), currency, reference })
  }
  if (kind) return
  const settle = (mayReopen: boolean): Promise<void> =>
    advanceOrder(shop, orderId, (order) => planSettlement(gateway, order, told, mayReopen))
  await settle(true).catch((error: unknown) => {
    if (hasCode(error, 'out_of_stock') || hasCode(error, 'discount_unavailable')) return settle(false)
    throw error
  })
}

/** Settles a session by asking the provider instead of waiting for its event. */
export async function askAboutSession(gateway: Gateway, key: SessionKey): Promise<ProviderSession> {
  const told = await gateway.lookUp(key)
  await settleSession(gateway, told)
  if (told.outcome !== 'open') await noteEventDue(gateway.shop, gateway.id)
  return told
}
