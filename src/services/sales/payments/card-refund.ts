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

/** Sends a refund back the way that the money came: to a card payment that covers it, or else by hand. */
export async function routeRefund(
  shop: Shop,
  order: StoredOrder,
  refund: StoredRefund,
  locale: string,
): Promise<StoredRefund> {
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
  const [{ method }, { currency }] = [card, order]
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
  return { ...refund, method, status: 'pending', paymentId: card.paymentId }
}
