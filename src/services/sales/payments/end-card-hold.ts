import { DAY_MS, MINUTE_MS } from '../../../domain/core/durations'
import { hasCode } from '../../../domain/core/errors'
import { type CardSession, unsettledSessions } from '../../../domain/sales/card-payment'
import type { Shop } from '../../core/shop'
import { planCancellation } from '../orders/cancel-order'
import { advanceOrder, type OrderStep, orderStep } from '../orders/order-writes'
import type { StoredOrder } from '../orders/stored-order'
import { raiseProblem } from './raise-problem'
import { askAboutSession, BANK_HOLD_MS } from './settle-session'

const ASK_AGAIN_MS = 10 * MINUTE_MS
const PATIENCE_MS = DAY_MS

type Unanswered = { session: CardSession; isRefused: boolean }

async function askAboutOrder(shop: Shop, order: StoredOrder): Promise<Unanswered | undefined> {
  let unanswered: Unanswered | undefined
  for (const session of unsettledSessions(order)) {
    await askAboutSession(shop, session.id).catch((error: unknown) => {
      shop.log('warn', 'Stripe session not checked', { orderId: order.id, error })
      unanswered = { session, isRefused: hasCode(error, 'stripe_refused') || hasCode(error, 'stripe_not_set_up') }
    })
  }
  return unanswered
}

/** The order keeps its stock for a day more. Then it is canceled, and staff are asked to look for the payment. */
function planWithoutAnswer(shop: Shop, order: StoredOrder, { session, isRefused }: Unanswered): OrderStep {
  const debit = order.payments.find(({ id }) => id === session.paymentId)
  const dueAt = debit ? debit.createdAt + BANK_HOLD_MS : session.expiresAt
  if (!isRefused && shop.now() < dueAt + PATIENCE_MS) {
    return orderStep(shop, { order: { ...order, holdExpiresAt: shop.now() + ASK_AGAIN_MS }, statements: [], audit: [] })
  }
  const step = planCancellation(shop, order, 'expired')
  const problem = raiseProblem(shop, {
    kind: 'unverified',
    subjectId: session.id,
    orderId: order.id,
    amount: session.amount,
    currency: order.currency,
    reference: debit?.reference ?? session.id,
  })
  return { ...step, statements: [...step.statements, ...problem] }
}

/** Cancels a lapsed order only after asking Stripe, since its event may have been lost. False if Stripe gave no answer. */
export async function endCardHold(shop: Shop, lapsed: StoredOrder): Promise<boolean> {
  const unanswered = await askAboutOrder(shop, lapsed)
  await advanceOrder(shop, lapsed.id, (order) => {
    if (order.holdExpiresAt === null || order.holdExpiresAt > shop.now()) return undefined
    return unanswered ? planWithoutAnswer(shop, order, unanswered) : planCancellation(shop, order, 'expired')
  })
  return !unanswered
}
