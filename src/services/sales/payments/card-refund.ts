import { refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { formatMoney } from '../../../domain/core/money'
import { sumOf } from '../../../domain/core/shares'
import { refundableCardPayments } from '../../../domain/sales/card-payment'
import { providerName } from '../../../domain/sales/payment-methods'
import type { Shop } from '../../core/shop'
import type { StoredOrder, StoredPayment, StoredRefund } from '../orders/stored-order'
import { openGateway } from './gateway'
import { ProviderError } from './provider-errors'

const BY_HAND = 'You can also pay the buyer back yourself, and record it as a manual refund.'
const DISPUTED =
  'The buyer has disputed this payment, and their bank has taken the money, so it cannot be refunded. Do not pay them twice.'

/** A refund of an amount alone. Saving it without a `reference` is what sends it to the provider. */
export function cardRefund(shop: Shop, { id, orderId, method }: StoredPayment, amount: number): StoredRefund {
  return {
    id: newId('ref'),
    orderId,
    paymentId: id,
    method,
    status: 'pending',
    amount,
    reference: null,
    createdAt: shop.now(),
    lines: [],
    shipping: 0,
    goodwill: 0,
    obstacle: null,
  }
}

/** The part of a refund that goes back to one payment. */
export type RefundShare = Pick<StoredRefund, 'amount' | 'method' | 'status' | 'paymentId'>

/** One card that covers the amount, or else by hand if that was paid so, or else the cards first and the rest by hand. */
function sharesOf(order: StoredOrder, amount: number): RefundShare[] {
  const cards = refundableCardPayments(order)
  const byHand = (rest: number): RefundShare => ({
    amount: rest,
    method: 'manual',
    status: 'succeeded',
    paymentId: null,
  })
  const covering = amount > 0 && cards.find(({ left, isDisputed }) => left >= amount && !isDisputed)
  if (!covering) {
    const paidByHand = order.amountPaid - order.amountRefunded - sumOf(cards, ({ left }) => left)
    if (amount <= Math.max(0, paidByHand)) return [byHand(amount)]
    if (cards.some(({ isDisputed }) => isDisputed)) throw refused('payment_disputed', DISPUTED)
  }
  const shares: RefundShare[] = []
  let rest = amount
  for (const { paymentId, method, left } of covering ? [covering] : cards.toSorted((a, b) => b.left - a.left)) {
    const share = Math.min(rest, left)
    if (share <= 0) break
    shares.push({ amount: share, method, status: 'pending', paymentId })
    rest -= share
  }
  return rest > 0 ? [...shares, byHand(rest)] : shares
}

async function requireRefundable(shop: Shop, { method, amount }: RefundShare, currency: string): Promise<void> {
  const gateway = await openGateway(shop, method).catch((error: unknown) => {
    throw error instanceof ProviderError
      ? new ProviderError(method, error.failure, `${error.message} ${BY_HAND}`)
      : error
  })
  const { step = 1 } = await gateway.amountRules(currency)
  if (amount % step !== 0) {
    const problem = `${providerName(method)} refunds only multiples of ${formatMoney(step, currency, 'en')}.`
    throw refused('amount_not_refundable', `${problem} Refund such an amount instead. ${BY_HAND}`)
  }
}

/** Sends an amount back the way that the money came. It must be no more than is left of what was paid. */
export async function routeRefund(shop: Shop, order: StoredOrder, amount: number): Promise<RefundShare[]> {
  const shares = sharesOf(order, amount)
  for (const share of shares) if (share.paymentId) await requireRefundable(shop, share, order.currency)
  return shares
}
