import { providerOf } from '../../../domain/sales/card-payment'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from '../orders/stored-order'
import { openGateway, type SessionKey } from './gateway'
import { ProviderError } from './provider-errors'
import { settleSession } from './settle-session'

/** `used` means that the buyer has been through the page. The order then has the payment, and must be read again. */
export type PageState = 'open' | 'closed' | 'used' | 'unknown'

async function askAbout(shop: Shop, provider: string, key: SessionKey, close: boolean): Promise<PageState> {
  // The payment is not what this request answers, so it must not become the request's idempotency record.
  const gateway = await openGateway({ ...shop, once: undefined }, provider)
  const told = await (close ? gateway.cancel(key) : gateway.lookUp(key))
  if (told.outcome === 'open') return 'open'
  if (told.outcome === 'expired') return 'closed'
  await settleSession(gateway, told)
  return 'used'
}

/** Asks the provider about an order's payment page, since the buyer may have paid without the shop having heard. */
export async function checkPaymentPage(shop: Shop, order: StoredOrder, { close = false } = {}): Promise<PageState> {
  const latest = order.cardSessions.at(-1)
  if (!latest?.url) return 'closed'
  return askAbout(shop, providerOf(order, latest), { id: latest.id, orderId: order.id }, close).catch(
    (error: unknown) => {
      if (!(error instanceof ProviderError)) throw error
      shop.log('warn', 'payment page not checked', { orderId: order.id, error })
      return 'unknown'
    },
  )
}
