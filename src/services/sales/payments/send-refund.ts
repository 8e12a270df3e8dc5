import { DAY_MS } from '../../../domain/core/durations'
import { found } from '../../../domain/core/errors'
import { isChargedBack } from '../../../domain/sales/disputes'
import { isHeld, isUnsent } from '../../../domain/sales/payment-problems'
import type { Shop } from '../../core/shop'
import { advanceOrder } from '../orders/order-writes'
import { type StoredOrder, type StoredPayment, type StoredRefund, storedOrder } from '../orders/stored-order'
import { planRefundChange, type RefundChange } from './change-refund'
import type { Gateway } from './gateway'
import { isRefusal, type ProviderError, unlessRefused } from './provider-errors'
import { settleDispute } from './settle-dispute'
import { catchUpWithRefunds, settleRefund } from './settle-refund'

// Providers commonly forget an idempotency key after a day.
const KEY_TRUSTED_MS = DAY_MS / 2
const DISPUTED: RefundChange = { obstacle: 'dispute', reason: 'The payment is disputed.' }

type RefundId = { orderId: string; id: string }
type Unsent = { order: StoredOrder; refund: StoredRefund; payment: StoredPayment; paymentReference: string }

async function readUnsent(shop: Shop, { orderId, id }: RefundId): Promise<Unsent | undefined> {
  const order = found(await shop.db.read(storedOrder(orderId)), 'The order')
  const refund = order.refunds.find((candidate) => candidate.id === id)
  if (!refund || !isUnsent(refund)) return undefined
  const payment = found(
    order.payments.find((candidate) => candidate.id === refund.paymentId),
    'The payment',
  )
  return { order, refund, payment, paymentReference: found(payment.reference, 'The payment') }
}

function failRefund(gateway: Gateway, { orderId, id }: RefundId, why: RefundChange): Promise<void> {
  const { shop } = gateway
  return advanceOrder(shop, orderId, (order) => {
    const refund = order.refunds.find((candidate) => candidate.id === id && isUnsent(candidate) && !isHeld(candidate))
    return refund && planRefundChange(shop, order, refund, { status: 'failed', event: 'failed', ...why })
  })
}

/** The refusal already says enough to warn staff, and the dispute's own event brings the rest. */
async function catchUpWithDisputes(gateway: Gateway, paymentReference: string): Promise<void> {
  try {
    for (const dispute of await gateway.disputesOf(paymentReference)) await settleDispute(gateway, dispute)
  } catch (error) {
    gateway.shop.log('warn', 'disputes not checked', { paymentReference, error })
  }
}

async function settleRefusal(
  gateway: Gateway,
  unsent: Unsent,
  refusal: ProviderError,
  isRetry: boolean,
): Promise<void> {
  const { order, refund, paymentReference } = unsent
  // An earlier attempt may have got through, as when the keys have been changed since. Only the list can tell.
  const looking = catchUpWithRefunds(gateway, order, paymentReference)
  await (isRetry ? looking : looking.catch(unlessRefused))
  const isDisputed = refusal.facts.reason === 'disputed'
  if (isDisputed) await catchUpWithDisputes(gateway, paymentReference)
  await failRefund(gateway, refund, isDisputed ? DISPUTED : { reason: refusal.message })
}

/**
 * Safe to repeat, wherever the last attempt died. Each attempt first records the refunds that the provider lists, which
 * finds this one if it was made, and holds it if staff have made another. Its id is also its idempotency key.
 */
export async function sendRefund(gateway: Gateway, refundId: RefundId, isRetry: boolean): Promise<void> {
  const { shop } = gateway
  const before = await readUnsent(shop, refundId)
  if (!before) return
  const looking = catchUpWithRefunds(gateway, before.order, before.paymentReference)
  await (shop.now() - before.refund.createdAt > KEY_TRUSTED_MS ? looking : looking.catch(unlessRefused))

  const unsent = await readUnsent(shop, refundId)
  if (!unsent || isHeld(unsent.refund)) return
  const { order, refund, payment, paymentReference } = unsent
  if (payment.disputes.some(isChargedBack)) return failRefund(gateway, refund, DISPUTED)
  const request = { refundId: refund.id, paymentReference, amount: refund.amount, currency: order.currency }
  try {
    await settleRefund(gateway, await gateway.refund(request))
  } catch (error) {
    if (!isRefusal(error)) throw error
    await settleRefusal(gateway, unsent, error, isRetry)
  }
}
