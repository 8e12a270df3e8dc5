import { DAY_MS } from '../../domain/durations'
import { found, hasCode } from '../../domain/errors'
import { advanceOrder } from '../orders/order-writes'
import { storedOrder } from '../orders/stored-order'
import type { Message } from '../outbox/send-outbox'
import type { Shop } from '../shop'
import { asStripe, openStripe } from './open-stripe'
import { planRefundOutcome, settleRefund } from './settle-refund'

// Stripe keeps an idempotency key for at least a day.
const KEY_TRUSTED_MS = DAY_MS / 2

function failRefund(shop: Shop, orderId: string, refundId: string, reason: string): Promise<void> {
  return advanceOrder(shop, orderId, (order) => {
    const unsent = order.refunds.find(({ id, reference }) => id === refundId && !reference)
    return unsent && planRefundOutcome(shop, order, unsent, { status: 'failed', reference: null, reason })
  })
}

/**
 * Safe to repeat, wherever the last attempt died. The refund's id is its idempotency key, and once Stripe may have
 * forgotten that, each attempt first looks for a refund that carries the id.
 */
async function sendRefund(shop: Shop, orderId: string, refundId: string, isRetry: boolean): Promise<void> {
  const { refunds, payments, currency } = found(await shop.db.read(storedOrder(orderId)), 'The order')
  const refund = refunds.find(({ id }) => id === refundId)
  if (refund?.status !== 'pending' || refund.reference) return
  const paymentIntentId = found(payments.find(({ id }) => id === refund.paymentId)?.reference, 'The payment')
  const request = { refundId, paymentIntentId, amount: refund.amount, currency }
  const stripe = await openStripe(shop)
  // A look-up that fails says nothing of an earlier attempt, so only the refund itself can be refused for good.
  const earlier = shop.now() - refund.createdAt > KEY_TRUSTED_MS ? await stripe.findRefund(request) : undefined
  try {
    await settleRefund(shop, earlier ?? (await stripe.createRefund(request)))
  } catch (error) {
    if (!hasCode(error, 'stripe_refused')) throw error
    // An earlier attempt may have got through, as when the keys have been changed since.
    const made = isRetry && (await stripe.findRefund(request))
    await (made ? settleRefund(shop, made) : failRefund(asStripe(shop), orderId, refundId, error.message))
  }
}

/** Stripe refuses when the session has just been paid, or has expired. Its event then tells the shop. */
async function expireSession(shop: Shop, sessionId: string): Promise<void> {
  await (await openStripe(shop)).expireSession(sessionId).catch((error: unknown) => {
    if (!hasCode(error, 'stripe_refused')) throw error
  })
}

export function callStripe(shop: Shop, { topic, payload, attempts, resends }: Message): Promise<void> {
  const { orderId, id } = JSON.parse(payload)
  return topic === 'refund' ? sendRefund(shop, orderId, id, attempts + resends > 1) : expireSession(shop, id)
}
