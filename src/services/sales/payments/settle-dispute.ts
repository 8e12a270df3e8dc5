import { eq } from 'drizzle-orm'
import { payments } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { type Dispute, isDecided } from '../../../domain/sales/disputes'
import type { StripeDispute } from '../../../integrations/stripe'
import type { Shop } from '../../core/shop'
import { advanceOrder, type OrderStep, orderStep, timelineEntry } from '../orders/order-writes'
import type { StoredOrder } from '../orders/stored-order'
import { findPaidOrder } from './find-paid-order'
import { asStripe, openStripe } from './open-stripe'

function knownAs(order: StoredOrder, { reference }: StripeDispute): Dispute | undefined {
  return order.payments.flatMap(({ disputes }) => disputes).find((known) => known.reference === reference)
}

function planDispute(shop: Shop, order: StoredOrder, told: StripeDispute): OrderStep | undefined {
  const { paymentIntentId, ...dispute } = told
  const { status, amount, reason, respondBy } = dispute
  const payment = order.payments.find(({ reference }) => reference === paymentIntentId)
  const known = knownAs(order, told)
  if (!payment || (known?.status === status && known.amount === amount && known.respondBy === respondBy))
    return undefined
  const disputes = known
    ? payment.disputes.map((other) => (other === known ? dispute : other))
    : [...payment.disputes, dispute]
  return orderStep(shop, {
    order: { ...order, payments: order.payments.map((other) => (other === payment ? { ...other, disputes } : other)) },
    statements: [orm.update(payments).set({ disputes }).where(eq(payments.id, payment.id))],
    audit: known?.status === status ? [] : [timelineEntry(order, `dispute_${status}`, { amount, reason })],
  })
}

/** Events come in any order, so Stripe is asked. Without an answer, only a first word or a verdict is believed. */
async function currentState(shop: Shop, known: Dispute | undefined, told: StripeDispute): Promise<StripeDispute> {
  if (!known) return told
  try {
    return await (await openStripe(shop)).getDispute(told.reference)
  } catch (error) {
    if (isDecided(told) && !isDecided(known)) return told
    throw error
  }
}

export async function settleDispute(context: Shop, told: StripeDispute): Promise<void> {
  const shop = asStripe(context)
  const orderId = await findPaidOrder(shop, told.paymentIntentId)
  if (!orderId) return
  await advanceOrder(shop, orderId, async (order) =>
    planDispute(shop, order, await currentState(shop, knownAs(order, told), told)),
  )
}
