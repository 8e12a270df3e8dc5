import { eq } from 'drizzle-orm'
import { payments } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { DISPUTE_STATUSES, type Dispute, isDecided } from '../../../domain/sales/disputes'
import type { ProviderDispute } from '../../../domain/sales/payment-provider'
import type { Shop } from '../../core/shop'
import { advanceOrder, type OrderStep, orderStep, timelineEntry } from '../orders/order-writes'
import type { StoredOrder } from '../orders/stored-order'
import { findPaidOrder } from './find-paid-order'
import type { Gateway } from './gateway'

function knownAs(order: StoredOrder, { reference }: ProviderDispute): Dispute | undefined {
  return order.payments.flatMap(({ disputes }) => disputes).find((known) => known.reference === reference)
}

function planDispute(shop: Shop, order: StoredOrder, told: ProviderDispute): OrderStep | undefined {
  const { paymentReference, ...dispute } = told
  const { status, amount, reason, respondBy } = dispute
  const payment = order.payments.find(({ reference }) => reference === paymentReference)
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

/** Where the provider cannot be asked, a dispute only ever moves forward. */
function laterOf(known: Dispute, told: ProviderDispute): ProviderDispute {
  const isBehind = DISPUTE_STATUSES.indexOf(told.status) < DISPUTE_STATUSES.indexOf(known.status)
  return isBehind || known.status === 'won' ? { ...known, paymentReference: told.paymentReference } : told
}

/** Events come in any order, so the provider is asked. Without an answer, only a first word or a verdict is believed. */
async function currentState(
  gateway: Gateway,
  known: Dispute | undefined,
  told: ProviderDispute,
): Promise<ProviderDispute> {
  if (!known) return told
  try {
    return (await gateway.lookUpDispute(told.reference)) ?? laterOf(known, told)
  } catch (error) {
    if (isDecided(told) && !isDecided(known)) return told
    throw error
  }
}

export async function settleDispute(gateway: Gateway, told: ProviderDispute): Promise<void> {
  const { shop } = gateway
  const orderId = await findPaidOrder(gateway, told.paymentReference)
  if (!orderId) return
  await advanceOrder(shop, orderId, async (order) =>
    planDispute(shop, order, await currentState(gateway, knownAs(order, told), told)),
  )
}
