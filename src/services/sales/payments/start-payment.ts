import { sql } from 'drizzle-orm'
import { hasCode, type ShopError } from '../../../domain/core/errors'
import { amountDue } from '../../../domain/sales/balance'
import { FIRST_PROVIDER, providerName } from '../../../domain/sales/payment-methods'
import { forgetRequest } from '../../core/idempotency'
import { limitRate } from '../../core/limit-rate'
import type { Shop } from '../../core/shop'
import { planCancellation } from '../orders/cancel-order'
import { type Buyer, loadOwnOrder } from '../orders/get-order'
import { advanceOrder } from '../orders/order-writes'
import { requireOffered } from '../orders/payment-methods'
import type { PlacedOrder } from '../orders/schemas'
import type { StoredOrder } from '../orders/stored-order'
import type { PaymentSessionInput, ReturnAddresses } from './fields'
import { openGateway } from './gateway'
import { requireChargeable, withSession } from './open-session'
import { cannotPay } from './provider-errors'
import { requireReturnAddresses } from './return-addresses'

export function cardUnavailable(provider: string = FIRST_PROVIDER): ShopError {
  return cannotPay(provider, 'payment_unavailable')
}

export async function requirePayable(shop: Shop, order: StoredOrder): Promise<void> {
  if (isCardDue(order)) await requireChargeable(await openGateway(shop, order.paymentMethod), order)
}

export function isCardDue(order: StoredOrder): boolean {
  return order.paymentMethod !== 'manual' && amountDue(order) > 0
}

/** Frees the stock and gives the cart back, unless a twin of this request has sent the buyer to the payment page. */
function undoCheckout(shop: Shop, orderId: string, cartId: string): Promise<void> {
  return advanceOrder(shop, orderId, (order) => {
    if (order.cardSessions.length > 0 || order.holdExpiresAt === null) return undefined
    const note = `${providerName(order.paymentMethod)} could not start the payment.`
    const step = planCancellation(shop, order, 'payment_failed', note)
    const reopenCart = sql`UPDATE OR IGNORE carts SET order_id = NULL, version = version + 1 WHERE id = ${cartId}`
    return { ...step, statements: [...step.statements, reopenCart] }
  })
}

/** The end of a checkout. It costs nothing unless a card payment is due. */
export async function startPayment(
  shop: Shop,
  order: StoredOrder,
  cartId: string,
  addresses: ReturnAddresses,
): Promise<PlacedOrder> {
  // A twin of this request has just undone the checkout.
  if (order.cancelReason === 'payment_failed') throw cardUnavailable(order.paymentMethod)
  requireReturnAddresses(await shop.settings(), addresses)
  try {
    return await withSession(shop, order, addresses)
  } catch (error) {
    if (hasCode(error, 'already_done')) throw error
    await undoCheckout({ ...shop, once: undefined }, order.id, cartId)
    if (shop.once?.recorded) await shop.db.write(forgetRequest(shop))
    throw error
  }
}

/** A second try. The buyer goes back to the session that is still open, so there are never two to pay. */
export async function resumePayment(
  shop: Shop,
  id: string,
  request: Buyer & PaymentSessionInput,
  client: string,
): Promise<PlacedOrder> {
  await limitRate(shop, 'checkout', client)
  const order = await loadOwnOrder(shop, id, request)
  const settings = await shop.settings()
  const { paymentMethod } = request
  requireReturnAddresses(settings, request)
  if (paymentMethod) await requireOffered(shop, settings, { paymentMethod })
  return withSession(shop, order, request, paymentMethod)
}
