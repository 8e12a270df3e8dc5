// How a cart's goods reach the buyer: they are shipped, they are picked up, or there is nothing to send.

import { invalidFields } from '../../../domain/core/errors'
import { hasStreet } from '../../../domain/sales/counter-sale'
import { contactAt, pickupPointOf } from '../../../domain/sales/pickup'
import type { Place } from '../../../domain/sales/places'
import { assumedPlace } from '../../../domain/sales/selling-terms'
import { countriesServed } from '../../../domain/sales/shipping'
import type { CartBasis, StoredCart } from './cart-basis'

export type Delivery = {
  /** False once the cart has goods and none of them needs shipping. */
  requiresShipping: boolean
  needsAddress: boolean
  /** Where the sale is taxed. */
  place: Place
  /** False while the shop's own country merely stands in. */
  isPlaceKnown: boolean
}

export function deliveryOf(cart: StoredCart, { offers, shippingMethods, settings, shopper }: CartBasis): Delivery {
  const goods = cart.lines.map(({ variantId }) => offers.get(variantId)).filter((offer) => offer?.isForSale)
  const taxedAt = (given: Place | null, served?: string[]): Pick<Delivery, 'place' | 'isPlaceKnown'> => {
    const assumed = assumedPlace(settings, shopper?.country)
    const place = given ?? (assumed && served?.includes(assumed.country) === false ? undefined : assumed)
    return { place: place ?? { country: settings.country }, isPlaceKnown: place !== undefined }
  }
  if (goods.length > 0 && !goods.some((offer) => offer?.requiresShipping)) {
    return { requiresShipping: false, needsAddress: false, ...taxedAt(cart.shippingAddress ?? cart.billingAddress) }
  }
  const chosen = shippingMethods.find(({ id }) => id === cart.shippingMethodId)
  const pickup = pickupPointOf(chosen, settings)
  const served = countriesServed(shippingMethods, shopper?.hasProjectRates)
  return { requiresShipping: true, needsAddress: !pickup, ...taxedAt(pickup?.place ?? cart.shippingAddress, served) }
}

/** The addresses as the order keeps them. One that nothing is sent to serves for the invoice. */
export function orderAddresses(
  { shippingAddress, billingAddress }: StoredCart,
  { needsAddress, place }: Delivery,
): Pick<StoredCart, 'billingAddress'> & { shippingAddress: NonNullable<StoredCart['shippingAddress']> } {
  const given = shippingAddress && hasStreet(shippingAddress) ? shippingAddress : null
  if (!needsAddress) {
    return {
      shippingAddress: contactAt(place, shippingAddress ?? billingAddress),
      billingAddress: billingAddress ?? given,
    }
  }
  if (given) return { shippingAddress: given, billingAddress }
  throw invalidFields(['line1', 'city'].map((part) => ({ field: `shippingAddress.${part}`, message: 'Is required.' })))
}
