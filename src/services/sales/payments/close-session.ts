import { hasCode } from '../../../domain/core/errors'
import type { CardSession } from '../../../domain/sales/card-payment'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from '../orders/stored-order'
import { openStripe } from './open-stripe'
import { settleSession } from './settle-session'

/** `used` means that the buyer has been through the page. The order then has the payment, and must be read again. */
export type PageState = 'open' | 'closed' | 'used' | 'unknown'

async function askAbout(shop: Shop, { id }: CardSession, close: boolean): Promise<PageState> {
  const stripe = await openStripe(shop)
  // Stripe refuses to expire a session that is no longer open.
  const told = await (close ? stripe.expireSession(id) : stripe.getSession(id)).catch((error: unknown) => {
    if (close && hasCode(error, 'stripe_refused')) return stripe.getSession(id)
    throw error
  })
  if (told.outcome === 'open') return 'open'
  if (told.outcome === 'expired') return 'closed'
  // The payment is not what this request answers, so it must not become the request's idempotency record.
  await settleSession({ ...shop, once: undefined }, told)
  return 'used'
}

/** Asks the provider about an order's payment page, since the buyer may have paid without the shop having heard. */
export async function checkPaymentPage(shop: Shop, order: StoredOrder, { close = false } = {}): Promise<PageState> {
  const latest = order.cardSessions.at(-1)
  if (!latest?.url) return 'closed'
  return askAbout(shop, latest, close).catch((error: unknown) => {
    if (!['stripe_unavailable', 'stripe_refused', 'stripe_not_set_up'].some((code) => hasCode(error, code))) throw error
    shop.log('warn', 'payment page not checked', { orderId: order.id, error })
    return 'unknown'
  })
}
