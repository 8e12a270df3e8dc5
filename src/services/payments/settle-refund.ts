import { eq, sql } from 'drizzle-orm'
import { selectValue } from '../../db/read'
import { refunds } from '../../db/schema/orders'
import { orm } from '../../db/statement'
import { isNews } from '../../domain/card-payment'
import { hasCode, unavailable } from '../../domain/errors'
import type { StripeRefund } from '../../integrations/stripe'
import { advanceOrder, type OrderStep, orderEvent, orderStep } from '../orders/order-writes'
import { planRefund } from '../orders/refund-order'
import type { StoredOrder, StoredRefund } from '../orders/stored-order'
import type { Shop } from '../shop'
import { cardRefund } from './card-refund'
import { asStripe, openStripe } from './open-stripe'
import { settleSession } from './settle-session'

type Outcome = Pick<StoredRefund, 'status' | 'reference'> & { reason?: string }

export function planRefundOutcome(
  shop: Shop,
  order: StoredOrder,
  known: StoredRefund,
  { status, reference, reason }: Outcome,
): OrderStep | undefined {
  const hasMoved = isNews('refund', known.status, status)
  if (!hasMoved && known.reference) return undefined
  const changes = { status: hasMoved ? status : known.status, reference: known.reference ?? reference }
  return orderStep(shop, {
    order: { ...order, refunds: order.refunds.map((refund) => (refund === known ? { ...known, ...changes } : refund)) },
    statements: [orm.update(refunds).set(changes).where(eq(refunds.id, known.id))],
    audit: hasMoved ? [orderEvent(order, `refund_${status}`, { amount: known.amount, reason })] : [],
  })
}

function planSettlement(shop: Shop, order: StoredOrder, told: StripeRefund): OrderStep | undefined {
  const payment = order.payments.find(({ reference }) => reference === told.paymentIntentId)
  if (!payment || told.currency !== order.currency) return undefined
  const outcome = { status: told.status, reference: told.id, reason: told.failureReason }
  const known = order.refunds.find(({ id, reference }) => (reference ? reference === told.id : id === told.refundId))
  if (known) return known.amount === told.amount ? planRefundOutcome(shop, order, known, outcome) : undefined
  if (told.amount > payment.amount) return undefined
  if (told.status !== 'failed' && told.amount > order.amountPaid - order.amountRefunded) {
    // One of the shop's own refunds is in the way. Stripe will refuse it, and will send this event again.
    throw unavailable('refund_conflict', 'This refund is more than is left of the payment. Send it again later.')
  }
  const refund = { ...cardRefund(shop, payment, told.amount), status: told.status, reference: told.id }
  return planRefund(shop, order, refund, 'Made in Stripe.')
}

function orderPaidBy(shop: Shop, paymentIntentId: string): Promise<string | undefined> {
  return shop.db.read(
    selectValue<string>(
      sql`SELECT order_id FROM payments WHERE reference = ${paymentIntentId} AND status = 'succeeded'`,
    ),
  )
}

/** News of a refund can overtake news of its payment. */
async function catchUpWithPayment(shop: Shop, paymentIntentId: string): Promise<string | undefined> {
  const session = await (await openStripe(shop)).sessionOfPayment(paymentIntentId).catch((error: unknown) => {
    if (!hasCode(error, 'stripe_refused')) throw error
  })
  if (!session) return undefined
  await settleSession(shop, session)
  return orderPaidBy(shop, paymentIntentId)
}

/** Records how one of the shop's refunds has fared, or a refund that was made in Stripe's dashboard. */
export async function settleRefund(context: Shop, told: StripeRefund): Promise<void> {
  const shop = asStripe(context)
  const { paymentIntentId } = told
  if (!paymentIntentId) return
  const orderId = (await orderPaidBy(shop, paymentIntentId)) ?? (await catchUpWithPayment(shop, paymentIntentId))
  if (orderId) await advanceOrder(shop, orderId, (order) => planSettlement(shop, order, told))
}
