import { DAY_MS, MINUTE_MS } from '../../../domain/core/durations'
import { type CardSession, providerOf, unsettledSessions } from '../../../domain/sales/card-payment'
import { subjectOf } from '../../../domain/sales/payment-methods'
import type { Shop } from '../../core/shop'
import { planCancellation } from '../orders/cancel-order'
import { advanceOrder, type OrderStep, orderStep } from '../orders/order-writes'
import type { StoredOrder } from '../orders/stored-order'
import { openGateway } from './gateway'
import { ProviderError } from './provider-errors'
import { raiseProblem } from './raise-problem'
import { askAboutSession, BANK_HOLD_MS, settleSession } from './settle-session'

const ASK_AGAIN_MS = 10 * MINUTE_MS
const PATIENCE_MS = DAY_MS

type Unanswered = { session: CardSession; isRefused: boolean }

/** A page that would outlast the hold is closed, so that no one pays for stock that has been freed. */
async function askAndClose(shop: Shop, order: StoredOrder, session: CardSession): Promise<void> {
  const gateway = await openGateway(shop, providerOf(order, session))
  const key = { id: session.id, orderId: order.id }
  const { outcome } = await askAboutSession(gateway, key)
  if (outcome === 'open' && !gateway.provider.expiresByItself) await settleSession(gateway, await gateway.cancel(key))
}

async function askAboutOrder(shop: Shop, order: StoredOrder): Promise<Unanswered | undefined> {
  let unanswered: Unanswered | undefined
  for (const session of unsettledSessions(order)) {
    await askAndClose(shop, order, session).catch((error: unknown) => {
      shop.log('warn', 'payment page not checked', { orderId: order.id, error })
      unanswered = { session, isRefused: error instanceof ProviderError && error.failure !== 'unavailable' }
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
    provider: providerOf(order, session),
    subjectId: subjectOf(providerOf(order, session), session.id),
    orderId: order.id,
    amount: session.amount,
    currency: order.currency,
    reference: debit?.reference ?? session.id,
  })
  return { ...step, statements: [...step.statements, ...problem] }
}

/** Cancels a lapsed order only after asking its provider, whose event may have been lost. False if it gave no answer. */
export async function endCardHold(shop: Shop, lapsed: StoredOrder): Promise<boolean> {
  const unanswered = await askAboutOrder(shop, lapsed)
  await advanceOrder(shop, lapsed.id, (order) => {
    if (order.holdExpiresAt === null || order.holdExpiresAt > shop.now()) return undefined
    return unanswered ? planWithoutAnswer(shop, order, unanswered) : planCancellation(shop, order, 'expired')
  })
  return !unanswered
}
