import { refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { formatMoney } from '../../../domain/core/money'
import { sumOf } from '../../../domain/core/shares'
import { refundableCardPayments } from '../../../domain/sales/card-payment'
import { refundProblem } from '../../../domain/sales/stripe-money'
import type { Shop } from '../../core/shop'
import type { StoredOrder, StoredPayment, StoredRefund } from '../orders/stored-order'

const BY_HAND = 'Or pay the buyer back yourself, and record it as a manual refund.'
const DISPUTED =
  'The buyer has disputed this payment, and their bank has taken the money, so it cannot be refunded. Do not pay them twice.'

/** A refund of an amount alone. Saving it without a `reference` is what sends it to Stripe. */
export function cardRefund(shop: Shop, { id, orderId }: StoredPayment, amount: number): StoredRefund {
  return {
    id: newId('ref'),
    orderId,
    paymentId: id,
    method: 'stripe',
    status: 'pending',
    amount,
    reference: null,
    createdAt: shop.now(),
    lines: [],
    shipping: 0,
    obstacle: null,
  }
}

/** Sends a refund back the way that the money came: to a card payment that covers it, or else by hand. */
export function routeRefund(shop: Shop, order: StoredOrder, refund: StoredRefund, locale: string): StoredRefund {
  const { amount } = refund
  const cards = refundableCardPayments(order)
  const card = amount > 0 && cards.find(({ left, isDisputed }) => left >= amount && !isDisputed)
  if (!card) {
    if (amount <= Math.max(0, order.amountPaid - order.amountRefunded - sumOf(cards, ({ left }) => left))) return refund
    if (cards.some(({ isDisputed }) => isDisputed)) throw refused('payment_disputed', DISPUTED)
    const most = formatMoney(Math.max(...cards.map(({ left }) => left)), order.currency, locale)
    throw refused(
      'split_payment',
      `This order was paid in parts, and a card can take back ${most}. Refund it in parts. ${BY_HAND}`,
    )
  }
  if (!shop.config.stripe) throw refused('stripe_not_set_up', `Set Stripe's keys again to refund the card. ${BY_HAND}`)
  const problem = refundProblem(amount, order.currency)
  if (problem) throw refused('amount_not_refundable', `${problem} ${BY_HAND}`)
  return { ...refund, method: 'stripe', status: 'pending', paymentId: card.paymentId }
}
