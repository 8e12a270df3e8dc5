import { eq } from 'drizzle-orm'
import { all, type Read, select } from '../../../db/read'
import { discounts } from '../../../db/schema/selling'
import { orm } from '../../../db/statement'
import { type SellingTerms, sellingTerms } from '../../../domain/sales/selling-terms'
import { type CartBasis, cartBasis } from '../cart/cart-basis'
import type { StoredOrder } from '../orders/stored-order'

/** Today's offers, rates and shipping methods, as far as a change to one order depends on them. */
export type EditBasis = CartBasis & { shipsFree: boolean }

export function editBasis(
  order: StoredOrder,
  variantIds: string[] = [],
  address = order.shippingAddress,
): Read<EditBasis> {
  const lines = [...order.lines.map(({ variantId }) => variantId), ...variantIds].map((variantId) => ({
    variantId,
    quantity: 1,
  }))
  return all({
    basis: cartBasis({ shopper: { language: order.language ?? undefined } }, { lines, shippingAddress: address }),
    discount: select(
      orm
        .select({ type: discounts.type })
        .from(discounts)
        .where(eq(discounts.id, order.discountId ?? '')),
    ),
  }).map(({ basis, discount }) => ({
    ...basis,
    shipsFree: [...discount, ...order.discounts].some(({ type }) => type === 'free_shipping'),
  }))
}

/** Today's rates and prices, on the terms of the order's checkout: its currency, its rate and its exemption. */
export function orderTerms(order: StoredOrder, { settings, taxRates }: EditBasis): SellingTerms {
  const { pricesIncludeTax, taxTreatment, conversion } = order
  return sellingTerms({
    settings: { ...settings, pricesIncludeTax, adjustInclusivePrices: taxTreatment?.adjusted ?? false },
    rules: taxRates,
    place: order.shippingAddress,
    conversion: conversion ?? undefined,
    exemption: taxTreatment?.exemption,
  })
}

/** A line whose product is gone, or is not from the catalog, counts as shipped. */
export function isShippedBy({ offers }: EditBasis): (line: { variantId: string }) => boolean {
  return ({ variantId }) => offers.get(variantId)?.requiresShipping !== 0
}
