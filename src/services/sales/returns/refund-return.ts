import { found } from '../../../domain/core/errors'
import { sumOf } from '../../../domain/core/shares'
import { amountOwed } from '../../../domain/sales/balance'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { inSequence, withEffects } from '../orders/order-writes'
import {
  manualRefund,
  planRefund,
  presentRouted,
  type RoutedRefund,
  requireExpected,
  shippingLeftOf,
} from '../orders/refund-order'
import type { Refund } from '../orders/schemas'
import { type StoredOrder, type StoredReturn, storedOrder } from '../orders/stored-order'
import { routeRefund } from '../payments/card-refund'
import { receivedCredits } from './received-credits'
import { planReturn, type ReturnKey, returnAfter } from './return-writes'
import type { Return, ReturnRefundInput } from './schemas'

type Draft = { order: StoredOrder; completed: StoredReturn; refund: RoutedRefund }

/** It is less than the items cost where they were never paid for, or some of the money has gone back already. */
async function draftRefund(shop: Shop, { id, returnId }: ReturnKey, input: ReturnRefundInput): Promise<Draft> {
  const order = found(await shop.db.read(storedOrder(id)), 'The order')
  const { locale } = await shop.settings()
  const completed = returnAfter(order, returnId, 'refund')
  const lines = receivedCredits(order, completed)
  const shipping = input.shipping ? shippingLeftOf(order) : 0
  const unpaid = manualRefund(shop, order, { amount: 0, lines, shipping })
  const owed = amountOwed({ ...order, refunds: [...order.refunds, unpaid] })
  const refund = { ...unpaid, amount: Math.min(owed, sumOf(lines, ({ amount }) => amount) + shipping) }
  requireExpected(order, refund.amount, input.expectedAmount, locale)
  const shares = input.manual ? undefined : await routeRefund(shop, order, refund.amount)
  return { order, completed, refund: { ...refund, shares } }
}

export async function previewReturnRefund(shop: Shop, key: ReturnKey, input: ReturnRefundInput): Promise<Refund> {
  return presentRouted((await draftRefund(shop, key, input)).refund)
}

/** Completes the return. Where nothing is owed, no refund is made. */
export function refundReturn(shop: Shop, key: ReturnKey, input: ReturnRefundInput): Promise<Return> {
  return retryWhenStale(async () => {
    const { order, completed, refund } = await draftRefund(shop, key, input)
    const isNeeded = refund.amount > 0 || refund.shipping > 0
    const refunding = isNeeded ? planRefund(shop, order, refund) : { order, statements: [], audit: [] }
    const closing = planReturn(shop, refunding.order, { ...completed, refundId: isNeeded ? refund.id : null })
    const step = withEffects(shop, order, inSequence(refunding, closing), await shop.settings())
    return commit(shop, { ...step, result: closing.result })
  })
}
