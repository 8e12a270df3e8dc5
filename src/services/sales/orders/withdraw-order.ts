// A buyer takes back an order that they have not paid for, by canceling it or by checking out again.

import { refused } from '../../../domain/core/errors'
import { isUncommitted } from '../../../domain/sales/card-payment'
import { commit, retryWhenStale, stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { checkPaymentPage, type PageState } from '../payments/close-session'
import { planCancellation } from './cancel-order'
import { type Buyer, loadOwnOrder } from './get-order'
import type { OrderStep } from './order-writes'
import { withEffects } from './order-writes'
import { presentOrder } from './present-order'
import type { Order } from './schemas'
import type { StoredOrder } from './stored-order'

/**
 * Closes the payment page first, and is stale if that has just been paid. Where the provider cannot be reached the
 * outbox closes the page later, and a payment that slips through is refunded.
 */
export async function planWithdrawal(
  shop: Shop,
  order: StoredOrder,
  reason: 'buyer' | 'replaced',
): Promise<OrderStep & { page: PageState }> {
  const page = await checkPaymentPage(shop, order, { close: true })
  if (page === 'used') throw stale()
  const cardSessions = page === 'closed' ? order.cardSessions.map((one) => ({ ...one, url: null })) : order.cardSessions
  const step = planCancellation(shop, { ...order, cardSessions }, reason)
  return { ...withEffects(shop, order, step, await shop.settings()), page }
}

export function cancelOwnOrder(shop: Shop, id: string, buyer: Buyer): Promise<Order> {
  return retryWhenStale(async () => {
    const order = await loadOwnOrder(shop, id, buyer)
    const settings = await shop.settings()
    if (order.status === 'canceled') return presentOrder(shop, order, settings)
    if (!isUncommitted(order)) {
      throw refused('order_committed', 'This order has been paid for or shipped. Contact us to cancel it.')
    }
    const step = await planWithdrawal(shop, order, 'buyer')
    return commit(shop, { ...step, result: presentOrder(shop, step.order, settings) })
  })
}
