// A provider always sends the buyer back to the shop, which asks about the payment and then sends them on.
import { isReturnUrl, requireReturnUrl } from '../../core/settings/return-origins'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from '../orders/stored-order'
import type { ReturnAddresses } from './fields'

export function requireReturnAddresses(settings: Settings, { returnUrl, cancelUrl }: ReturnAddresses): void {
  if (returnUrl !== undefined) requireReturnUrl(settings, 'returnUrl', returnUrl)
  if (cancelUrl !== undefined) requireReturnUrl(settings, 'cancelUrl', cancelUrl)
}

/** An address that is not given stays as it was. */
export function returnAddressesOf({ cardSessions }: StoredOrder, given: ReturnAddresses): ReturnAddresses {
  const latest = cardSessions.at(-1)
  return { returnUrl: given.returnUrl ?? latest?.returnUrl, cancelUrl: given.cancelUrl ?? latest?.cancelUrl }
}

/** Undefined where the buyer stays in the shop, as when the merchant no longer allows the origin. */
export async function storefrontAddress(
  shop: Shop,
  order: StoredOrder,
  way: 'returnUrl' | 'cancelUrl',
): Promise<string | undefined> {
  const latest = order.cardSessions.at(-1)
  const address = latest?.[way] ?? latest?.returnUrl
  if (!address || !isReturnUrl(await shop.settings(), address)) return undefined
  const url = new URL(address)
  url.searchParams.set('orderId', order.id)
  return url.href
}
