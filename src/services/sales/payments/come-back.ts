// The two ways back from a payment page. Each gives the address on the merchant's own storefront, if there is one.

import { hasCode } from '../../../domain/core/errors'
import { providerOf } from '../../../domain/sales/card-payment'
import type { Shop } from '../../core/shop'
import { type Buyer, loadOwnOrder } from '../orders/get-order'
import type { StoredOrder } from '../orders/stored-order'
import { openGateway } from './gateway'
import { storefrontAddress } from './return-addresses'
import { askAboutSession } from './settle-session'

/** If the provider cannot be reached, its event will settle the order. */
async function askAboutLatest(shop: Shop, order: StoredOrder): Promise<void> {
  const latest = order.cardSessions.at(-1)
  if (!latest?.url) return
  try {
    await askAboutSession(await openGateway(shop, providerOf(order, latest)), { id: latest.id, orderId: order.id })
  } catch (error) {
    shop.log('warn', 'payment page not checked', { orderId: order.id, error })
  }
}

/** Coming back proves nothing, so this asks the provider. */
export async function settleOnReturn(shop: Shop, id: string, buyer: Buyer): Promise<string | undefined> {
  const order = await loadOwnOrder(shop, id, buyer)
  await askAboutLatest(shop, order)
  return storefrontAddress(shop, order, 'returnUrl')
}

export async function turnBack(shop: Shop, id: string, buyer: Buyer): Promise<string | undefined> {
  if ((await shop.settings()).returnOrigins.length === 0) return undefined
  try {
    return await storefrontAddress(shop, await loadOwnOrder(shop, id, buyer), 'cancelUrl')
  } catch (error) {
    // The shop's own pages say why the order cannot be seen.
    if (hasCode(error, 'not_found')) return undefined
    throw error
  }
}
