import { DAY_MS } from '../../../domain/core/durations'
import { found, hasCode, type ShopError } from '../../../domain/core/errors'
import { isChargedBack } from '../../../domain/sales/disputes'
import { isHeld, isUnsent } from '../../../domain/sales/payment-problems'
import type { Shop } from '../../core/shop'
import { advanceOrder } from '../orders/order-writes'
import { type StoredOrder, type StoredPayment, type StoredRefund, storedOrder } from '../orders/stored-order'
import { planRefundChange, type RefundChange } from './change-refund'
import { asStripe, openStripe, unlessRefused } from './open-stripe'
import { settleDispute } from './settle-dispute'
import { catchUpWithRefunds, settleRefund } from './settle-refund'

// Stripe keeps an idempotency key for at least a day.
const KEY_TRUSTED_MS = DAY_MS / 2
const DISPUTED: RefundChange = { obstacle: 'dispute', reason: 'The payment is disputed.' }

type RefundId = { orderId: string; id: string }
type Unsent = { order: StoredOrder; refund: StoredRefund; payment: StoredPayment; paymentIntentId: string }

async function readUnsent(shop: Shop, { orderId, id }: RefundId): Promise<Unsent | undefined> {
  const order = found(await shop.db.read(storedOrder(orderId)), 'The order')
  const refund = order.refunds.find((candidate) => candidate.id === id)
  if (!refund || !isUnsent(refund)) return undefined
  const payment = found(
    order.payments.find((candidate) => candidate.id === refund.paymentId),
    'The payment',
  )
  return { order, refund, payment, paymentIntentId: found(payment.reference, 'The payment') }
}

function failRefund(context: Shop, { orderId, id }: RefundId, why: RefundChange): Promise<void> {
  const shop = asStripe(context)
  return advanceOrder(shop, orderId, (order) => {
    const refund = order.refunds.find((candidate) => candidate.id === id && isUnsent(candidate) && !isHeld(candidate))
    return refund && planRefundChange(shop, order, refund, { status: 'failed', event: 'failed', ...why })
  })
}

/** The refusal already says enough to warn staff, and the dispute's own event brings the rest. */
async function catchUpWithDisputes(shop: Shop, paymentIntentId: string): Promise<void> {
  try {
    for (const dispute of await (await openStripe(shop)).disputesOf(paymentIntentId)) await settleDispute(shop, dispute)
  } catch (error) {
    shop.log('warn', 'Stripe disputes not checked', { paymentIntentId, error })
  }
}

async function settleRefusal(shop: Shop, unsent: Unsent, refusal: ShopError, isRetry: boolean): Promise<void> {
  const { order, refund, paymentIntentId } = unsent
  // An earlier attempt may have got through, as when the keys have been changed since. Only the list can tell.
  const looking = catchUpWithRefunds(shop, order, paymentIntentId)
  await (isRetry ? looking : looking.catch(unlessRefused))
  const isDisputed = ['charge_disputed', 'refund_disputed_payment'].includes(String(refusal.details.extra?.stripeCode))
  if (isDisputed) await catchUpWithDisputes(shop, paymentIntentId)
  await failRefund(shop, refund, isDisputed ? DISPUTED : { reason: refusal.message })
}

/**
 * Safe to repeat, wherever the last attempt died. Each attempt first records the refunds that Stripe has, which finds
 * this one if it was made, and holds it if staff have made another. Its id is also its idempotency key.
 */
export async function sendRefund(shop: Shop, refundId: RefundId, isRetry: boolean): Promise<void> {
  const before = await readUnsent(shop, refundId)
  if (!before) return
  const looking = catchUpWithRefunds(shop, before.order, before.paymentIntentId)
  await (shop.now() - before.refund.createdAt > KEY_TRUSTED_MS ? looking : looking.catch(unlessRefused))

  const unsent = await readUnsent(shop, refundId)
  if (!unsent || isHeld(unsent.refund)) return
  const { order, refund, payment, paymentIntentId } = unsent
  if (payment.disputes.some(isChargedBack)) return failRefund(shop, refund, DISPUTED)
  const request = { refundId: refund.id, paymentIntentId, amount: refund.amount, currency: order.currency }
  try {
    await settleRefund(shop, await (await openStripe(shop)).createRefund(request))
  } catch (error) {
    if (!hasCode(error, 'stripe_refused')) throw error
    await settleRefusal(shop, unsent, error, isRetry)
  }
}
