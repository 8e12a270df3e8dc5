import { unavailable } from '../../../domain/core/errors'
import { sumOf } from '../../../domain/core/shares'
import { isChargedBack } from '../../../domain/sales/disputes'
import { providerName, subjectOf } from '../../../domain/sales/payment-methods'
import { isHeld, isUnsent, type RefundObstacle } from '../../../domain/sales/payment-problems'
import type { ProviderRefund } from '../../../domain/sales/payment-provider'
import type { Shop } from '../../core/shop'
import { advanceOrder, inSequence, type OrderStep } from '../orders/order-writes'
import { planRefund } from '../orders/refund-order'
import type { StoredOrder, StoredPayment, StoredRefund } from '../orders/stored-order'
import { cardRefund } from './card-refund'
import { planRefundChange, type RefundChange } from './change-refund'
import { findPaidOrder } from './find-paid-order'
import type { Gateway } from './gateway'
import { reportUnplaced } from './raise-problem'

/** `isCurrent` is set for what the provider has just listed. An event, or a replayed answer, may be out of date. */
type News = ProviderRefund & { isCurrent?: boolean }

const HOLD: RefundChange = { obstacle: 'other_refund', event: 'held' }
const REPLACE: RefundChange = { status: 'failed', obstacle: 'other_refund', event: 'replaced' }

function knownAs(order: StoredOrder, told: ProviderRefund): StoredRefund | undefined {
  return order.refunds.find(({ id, reference }) => (reference ? reference === told.id : id === told.refundId))
}

function obstacleOf(payment: StoredPayment, told: News, known?: StoredRefund): RefundObstacle | null {
  if (told.status === 'failed') {
    if (told.isDisputed || payment.disputes.some(isChargedBack)) return 'dispute'
    // Staff must not be told to try again with one that had given way to another.
    return known && !known.reference ? known.obstacle : null
  }
  if (told.status === 'succeeded') return null
  const hasComeBack = known?.status === 'succeeded' || known?.obstacle === 'action_needed'
  return told.needsAction || hasComeBack ? 'action_needed' : null
}

function planProgress(
  shop: Shop,
  order: StoredOrder,
  known: StoredRefund,
  told: News & { obstacle: RefundObstacle | null },
): OrderStep | undefined {
  const { id: reference, status, obstacle } = told
  const hasMoved = status !== known.status || (obstacle === 'action_needed' && obstacle !== known.obstacle)
  const isOutdated = known.status === 'failed' || (status === 'pending' && !told.isCurrent)
  if (known.reference && (!hasMoved || isOutdated)) return undefined
  const event = hasMoved ? status : undefined
  return planRefundChange(shop, order, known, { status, reference, obstacle, event, reason: told.failureReason })
}

/**
 * Staff who refund at the provider while the shop's own refund is unsent probably mean the same money, so that one is held
 * for them to decide. If too little is left for both, there is nothing to decide.
 */
function planMakingWay(shop: Shop, order: StoredOrder, unsent: StoredRefund[], told: News): OrderStep {
  const fits = told.amount <= order.amountPaid - order.amountRefunded
  if (!fits && !told.isCurrent && !unsent.every(isHeld)) {
    // The next attempt to send will look at the provider's list, which shows which of them have been made.
    throw unavailable('refund_conflict', 'This refund is more than is left of the payment. Send it again later.')
  }
  return unsent
    .filter((refund) => !fits || !isHeld(refund))
    .reduce<OrderStep>(
      (step, refund) => inSequence(step, planRefundChange(shop, step.order, refund, fits ? HOLD : REPLACE)),
      { order, statements: [], audit: [] },
    )
}

async function settleOn(shop: Shop, order: StoredOrder, told: News): Promise<OrderStep | undefined> {
  const payment = order.payments.find(({ reference }) => reference === told.paymentReference)
  const known = knownAs(order, told)
  if (!payment || told.currency !== order.currency || (known && known.amount !== told.amount)) return undefined
  const obstacle = obstacleOf(payment, told, known)
  // A refund that the shop gave up can still be made, by an attempt that the provider answered with an error.
  const addsMoney = told.status !== 'failed' && (!known || (known.status === 'failed' && !known.reference))
  const unsent = addsMoney ? order.refunds.filter((refund) => refund.paymentId === payment.id && isUnsent(refund)) : []
  const room = order.amountPaid - order.amountRefunded + sumOf(unsent, ({ amount }) => amount)
  if (addsMoney && told.amount > Math.min(room, payment.amount)) {
    const { amount, currency } = told
    const { reference, method: provider } = payment
    const subjectId = subjectOf(provider, told.id)
    await reportUnplaced(shop, {
      kind: 'refund_unplaced',
      provider,
      subjectId,
      orderId: order.id,
      amount,
      currency,
      reference,
    })
    return undefined
  }
  const madeWay = planMakingWay(shop, order, unsent, told)
  const refund = { ...cardRefund(shop, payment, told.amount), status: told.status, reference: told.id, obstacle }
  const recorded = known
    ? planProgress(shop, madeWay.order, known, { ...told, obstacle })
    : planRefund(shop, madeWay.order, refund, `Made in ${providerName(payment.method)}.`)
  return recorded && inSequence(madeWay, recorded)
}

/** A refund can go from succeeded back to needing action and on again, so the order of such news proves nothing. */
async function upToDate(gateway: Gateway, order: StoredOrder, told: News): Promise<News> {
  const isInDoubt = told.needsAction || knownAs(order, told)?.obstacle === 'action_needed'
  if (told.isCurrent || !isInDoubt) return told
  const current = await gateway.lookUpRefund(told.id)
  return current ? { ...current, isCurrent: true } : told
}

/** Records how one of the shop's refunds has fared, or a refund that was made in the provider's dashboard. */
export async function settleRefund(gateway: Gateway, told: News): Promise<void> {
  const { shop } = gateway
  const orderId = await findPaidOrder(gateway, told.paymentReference)
  if (!orderId) return
  await advanceOrder(shop, orderId, async (order) => settleOn(shop, order, await upToDate(gateway, order, told)))
}

/** Records every refund that the provider has made of a payment and the order lacks, the shop's own first. */
export async function catchUpWithRefunds(
  gateway: Gateway,
  order: StoredOrder,
  paymentReference: string,
): Promise<void> {
  const listed = await gateway.refundsOf(paymentReference)
  const news = listed.filter(({ id }) => !order.refunds.some(({ reference }) => reference === id))
  const isOwn = (refund: ProviderRefund): number => Number(Boolean(knownAs(order, refund)))
  for (const refund of news.toSorted((a, b) => isOwn(b) - isOwn(a))) {
    await settleRefund(gateway, { ...refund, isCurrent: true })
  }
}
