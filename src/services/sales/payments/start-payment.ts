import { sql } from 'drizzle-orm'
import { HOUR_MS, MINUTE_MS } from '../../../domain/core/durations'
import { found, hasCode, refused, type ShopError, unavailable } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { isAwaitingBank, payableSession } from '../../../domain/sales/card-payment'
import { amountDue } from '../../../domain/sales/order-progress'
import { chargeProblem, NOT_PAYABLE_BY_CARD, TOO_SMALL_FOR_CARD } from '../../../domain/sales/stripe-money'
import type { SessionRequest } from '../../../integrations/stripe'
import { commit, retryWhenStale } from '../../core/commit'
import { forgetRequest } from '../../core/idempotency'
import { limitRate } from '../../core/limit-rate'
import type { Shop } from '../../core/shop'
import { planCancellation } from '../orders/cancel-order'
import { type Buyer, loadOwnOrder } from '../orders/get-order'
import { advanceOrder, orderStep, timelineEntry } from '../orders/order-writes'
import { presentOwnOrder } from '../orders/present-order'
import type { PlacedOrder } from '../orders/schemas'
import { type StoredOrder, storedOrder } from '../orders/stored-order'
import { openStripe } from './open-stripe'

// Stripe's bounds are 30 minutes and 24 hours. These leave room for clocks that differ.
const SHORTEST_SESSION_MS = 35 * MINUTE_MS
const LONGEST_SESSION_MS = 23 * HOUR_MS

export function cardUnavailable(cause?: unknown): ShopError {
  const message = 'Card payment is not available right now, and nothing was charged. Try again, or pay another way.'
  return unavailable('payment_unavailable', message, cause)
}

function forBuyer(error: unknown): never {
  const stripeCode = hasCode(error, 'stripe_refused') && error.details.extra?.stripeCode
  if (stripeCode === 'amount_too_small') throw refused(stripeCode, TOO_SMALL_FOR_CARD)
  if (stripeCode === 'amount_too_large') throw refused('amount_not_chargeable', NOT_PAYABLE_BY_CARD)
  throw cardUnavailable(error)
}

export function isCardDue(order: StoredOrder): boolean {
  return order.paymentMethod === 'stripe' && amountDue(order) > 0
}

function needsSession(order: StoredOrder, now: number): boolean {
  return isCardDue(order) && !isAwaitingBank(order) && !payableSession(order, now)
}

export function requireChargeable(order: StoredOrder): void {
  const problem = isCardDue(order) && chargeProblem(amountDue(order), order.currency)
  if (problem) throw refused(problem.code, problem.message)
}

export async function requirePayable(_shop: Shop, order: StoredOrder): Promise<void> {
  requireChargeable(order)
}

function sessionRequest(shop: Shop, order: StoredOrder, shopName: string): SessionRequest {
  const now = shop.now()
  const address = (page: string): string =>
    shop.origin + shop.paths.to(`/orders/${order.id}${page}`, { token: order.token })
  const items = order.lines.map(({ quantity, name }) => `${quantity} × ${name}`).join(', ')
  return {
    shopId: shop.id,
    orderId: order.id,
    title: `${shopName} #${order.number}`,
    description: items.length > 500 ? `${items.slice(0, 499).toWellFormed()}…` : items,
    email: order.email,
    amount: amountDue(order),
    currency: order.currency,
    expiresAt: Math.min(Math.max(order.holdExpiresAt ?? 0, now + SHORTEST_SESSION_MS), now + LONGEST_SESSION_MS),
    successUrl: address('/return'),
    cancelUrl: address('/back'),
  }
}

/**
 * Gives the order with a `paymentUrl` if a card payment is due. A session's address leaves the shop only once it is
 * saved on the order, so one that is lost, or that loses a race, can never be paid.
 */
async function withSession(shop: Shop, order: StoredOrder): Promise<PlacedOrder> {
  const settings = await shop.settings()
  if (!needsSession(order, shop.now())) return presentOwnOrder(shop, order, settings)
  requireChargeable(order)
  const request = sessionRequest(shop, order, settings.name)
  const { amount, expiresAt } = request
  const { id, url } = await (await openStripe(shop)).createSession(request).catch(forBuyer)
  let known: StoredOrder | undefined = order
  return retryWhenStale(async () => {
    const current = known ?? found(await shop.db.read(storedOrder(order.id)), 'The order')
    known = undefined
    if (current.status === 'canceled') throw cardUnavailable()
    if (!needsSession(current, shop.now()) || amountDue(current) !== amount)
      return presentOwnOrder(shop, current, settings)
    const step = orderStep(shop, {
      order: {
        ...current,
        cardSessions: [...current.cardSessions, { id, url, amount, expiresAt, paymentId: newId('pay') }],
        holdExpiresAt: Math.max(current.holdExpiresAt ?? 0, expiresAt),
      },
      statements: [],
      audit: [timelineEntry(order, 'payment_started', { amount })],
    })
    return commit(shop, { ...step, result: presentOwnOrder(shop, step.order, settings), changesCatalog: false })
  })
}

/** Frees the stock and gives the cart back, unless a twin of this request has sent the buyer to Stripe. */
function undoCheckout(shop: Shop, orderId: string, cartId: string): Promise<void> {
  return advanceOrder(shop, orderId, (order) => {
    if (order.cardSessions.length > 0 || order.holdExpiresAt === null) return undefined
    const step = planCancellation(shop, order, 'payment_failed', 'Stripe could not start the payment.')
    const reopenCart = sql`UPDATE OR IGNORE carts SET order_id = NULL, version = version + 1 WHERE id = ${cartId}`
    return { ...step, statements: [...step.statements, reopenCart] }
  })
}

/** The end of a checkout. It costs nothing unless a card payment is due. */
export async function startPayment(
  shop: Shop,
  order: StoredOrder,
  cartId: string,
  _addresses: object = {},
): Promise<PlacedOrder> {
  // A twin of this request has just undone the checkout.
  if (order.cancelReason === 'payment_failed') throw cardUnavailable()
  try {
    return await withSession(shop, order)
  } catch (error) {
    if (hasCode(error, 'already_done')) throw error
    await undoCheckout({ ...shop, once: undefined }, order.id, cartId)
    if (shop.once?.recorded) await shop.db.write(forgetRequest(shop))
    throw error
  }
}

/** A second try. The buyer goes back to the session that is still open, so there are never two to pay. */
export async function resumePayment(shop: Shop, id: string, buyer: Buyer, client: string): Promise<PlacedOrder> {
  await limitRate(shop, 'checkout', client)
  return withSession(shop, await loadOwnOrder(shop, id, buyer))
}
