import { convertPrice, toShopAmount } from '../../../domain/core/currencies'
import { invalid } from '../../../domain/core/errors'
import { sumOf } from '../../../domain/core/shares'
import { CUSTOM_SHIPPING, hasStreet, NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { amountOf } from '../../../domain/sales/pricing'
import { type RatedShipping, soldShipping } from '../../../domain/sales/revise-order'
import { pickupOffers, type ShippingOffer, shippingOffers } from '../../../domain/sales/shipping'
import { adjustedOffer, convertedRules, followsGoods } from '../../../domain/sales/shipping-terms'
import type { Shop } from '../../core/shop'
import { askOnce } from '../cart/calculated-rates'
import type { StoredOrder } from '../orders/stored-order'
import { type EditBasis, isShippedBy, orderTerms } from './edit-basis'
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
  const terms = orderTerms(order, basis)
  const { conversion } = terms
  const methods = convertedRules(basis.shippingMethods, conversion)
  const goods = order.lines.filter(isShippedBy(basis)).map((line) => ({
    base: amountOf(line) - line.discount,
    quantity: line.quantity,
    taxClass: basis.offers.get(line.variantId)?.taxClass ?? 'standard',
  }))
  const charged = (offer: ShippingOffer): ShippingOffer =>
    basis.shipsFree ? { ...offer, price: 0 } : adjustedOffer(offer, terms, methods, goods)
  const subtotal = sumOf(lines, amountOf)
  const weightGrams = sumOf(lines, (line) => line.weightGrams * line.quantity)
  const parcel = {
    place: address,
    weightGrams,
    discountedSubtotal: subtotal - sumOf(order.lines, (line) => line.discount),
  }
  if (order.pickup) {
    const own = methods.filter(({ id }) => id === order.shippingMethodId)
    return pickupOffers(own, parcel, basis.settings).map(charged)
  }

  // A project's rates are asked for, and answer, in the shop's currency.
  const own = (amount: number): number => toShopAmount(amount, conversion)
  const request = {
    address,
    lines: lines.map((line) => ({ ...line, unitPrice: own(line.unitPrice) })),
    subtotal: own(subtotal),
    weightGrams,
    discountedSubtotal: own(parcel.discountedSubtotal),
    currency: conversion?.from ?? currency,
    metadata,
  }
  const calculated = shop.project.has('shippingRates') ? (await askOnce(shop, request)).offers : []
  const byProject = calculated.map((offer) => ({ ...offer, price: convertPrice(offer.price, conversion) }))
  return [...shippingOffers(methods, parcel, basis.settings), ...byProject]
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
  const rate = orderTerms(order, basis).rateOf(taxClass)
  return {
    shippingMethodId: id,
    shippingMethodName: name,
    price,
    rate,
    followsGoods: followsGoods(basis.shippingMethods, id),
  }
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
