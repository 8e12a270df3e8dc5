import { invalid } from '../../../domain/core/errors'
import { sumOf } from '../../../domain/core/shares'
import { CUSTOM_SHIPPING, hasStreet, NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { amountOf } from '../../../domain/sales/pricing'
import { type RatedShipping, soldShipping } from '../../../domain/sales/revise-order'
import { pickupOffers, type ShippingOffer, shippingOffers } from '../../../domain/sales/shipping'
import { ratesAt } from '../../../domain/sales/tax'
import type { Shop } from '../../core/shop'
import { askOnce } from '../cart/calculated-rates'
import type { StoredOrder } from '../orders/stored-order'
import type { EditBasis } from './edit-basis'
import type { EditInput } from './schemas'

export type Shipping = RatedShipping & Pick<StoredOrder, 'shippingMethodId' | 'shippingMethodName'>
export type ShippingChoice = Pick<EditInput, 'shippingMethodId' | 'shippingPrice'>

/** What the shop would charge today for taking these lines to this address, cheapest first, or for the order's pickup. */
export async function offersFor(shop: Shop, order: StoredOrder, basis: EditBasis): Promise<ShippingOffer[]> {
  const { shippingAddress: address, currency, metadata } = order
  const lines = order.lines.map(({ variantId, productId, sku, name, quantity, unitPrice }) => {
    const weightGrams = basis.offers.get(variantId)?.weightGrams ?? 0
    return { variantId, productId, sku, name, quantity, unitPrice, weightGrams }
  })
  const charged = (offer: ShippingOffer): ShippingOffer => (basis.shipsFree ? { ...offer, price: 0 } : offer)
  const subtotal = sumOf(lines, amountOf)
  const parcel = {
    weightGrams: sumOf(lines, (line) => line.weightGrams * line.quantity),
    discountedSubtotal: subtotal - sumOf(order.lines, (line) => line.discount),
  }
  if (order.pickup) {
    const own = basis.shippingMethods.filter(({ id }) => id === order.shippingMethodId)
    return pickupOffers(own, { place: address, ...parcel }, basis.settings).map(charged)
  }
  const calculated = shop.project.has('shippingRates')
    ? (await askOnce(shop, { address, lines, subtotal, ...parcel, currency, metadata })).offers
    : []
  return [...shippingOffers(basis.shippingMethods, { place: address, ...parcel }, basis.settings), ...calculated]
    .sort((a, b) => a.price - b.price)
    .map(charged)
}

export function currentShipping(order: StoredOrder): Shipping {
  return {
    ...soldShipping(order),
    shippingMethodId: order.shippingMethodId,
    shippingMethodName: order.shippingMethodName,
  }
}

export function shippingBy(
  { id, name, price, taxClass }: ShippingOffer,
  order: StoredOrder,
  basis: EditBasis,
): Shipping {
  const rate = ratesAt(basis.taxRates, order.shippingAddress)(taxClass)
  return { shippingMethodId: id, shippingMethodName: name, price, rate }
}

export function shippingClassOf({ shippingMethodId }: StoredOrder, basis: EditBasis): string | undefined {
  return basis.shippingMethods.find(({ id }) => id === shippingMethodId)?.taxClass
}

/** The shipping that staff ask for, or undefined if they leave it alone. `order` has its new lines and address. */
export async function chosenShipping(
  shop: Shop,
  order: StoredOrder,
  basis: EditBasis,
  { shippingMethodId, shippingPrice }: ShippingChoice,
): Promise<Shipping | undefined> {
  if (shippingMethodId) {
    const offer = (await offersFor(shop, order, basis)).find(({ id }) => id === shippingMethodId)
    if (!offer) throw invalid('shippingMethodId', 'Is not a shipping method that can take this order to its address.')
    return shippingBy({ ...offer, price: shippingPrice ?? offer.price }, order, basis)
  }
  if (shippingPrice === undefined) return undefined
  const isFirst = order.shippingMethodId === NO_SHIPPING && (shippingPrice > 0 || hasStreet(order.shippingAddress))
  const [id, name] = isFirst ? [CUSTOM_SHIPPING, 'Shipping'] : [order.shippingMethodId, order.shippingMethodName]
  return shippingBy(
    { id, name, price: shippingPrice, taxClass: shippingClassOf(order, basis) ?? 'standard' },
    order,
    basis,
  )
}
