import { eq } from 'drizzle-orm'
import { orders } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { refused } from '../../../domain/core/errors'
import { newToken } from '../../../domain/core/ids'
import { payableSession } from '../../../domain/sales/card-payment'
import type { Shop } from '../../core/shop'
import { type OrderStep, orderStep, timelineEntry } from './order-writes'
import type { StoredOrder } from './stored-order'

/** Never done unasked: a guest's own page, and a program that placed the order, hold the same token as the emails. */
export function planRevocation(shop: Shop, order: StoredOrder): OrderStep {
  // The payment page would send the buyer back with the old token.
  if (payableSession(order, shop.now())) {
    throw refused(
      'payment_pending',
      'The buyer has a payment page open. Revoke the links once it is paid or has expired.',
    )
  }
  const token = newToken()
  return orderStep(shop, {
    order: { ...order, token },
    statements: [orm.update(orders).set({ token }).where(eq(orders.id, order.id))],
    audit: [timelineEntry(order, 'links_revoked')],
  })
}
