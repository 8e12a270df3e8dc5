import { conversionTo } from '../../../domain/core/currencies'
import { type SellingTerms, sellingTerms } from '../../../domain/sales/selling-terms'
import { type TaxTreatment, type VatIdStatus, vatIdStatus } from '../../../domain/sales/tax-treatment'
import type { CartBasis, StoredCart } from './cart-basis'
import type { Delivery } from './delivery'

export type CartTerms = SellingTerms & {
  currency: string
  taxTreatment: TaxTreatment | null
  vatIdStatus: VatIdStatus | null
}

/** The currency that a cart is priced in, and how its buyer is taxed. */
export function cartTerms(cart: StoredCart, basis: CartBasis, { place, isPlaceKnown }: Delivery): CartTerms {
  const { settings, shopper } = basis
  const conversion = conversionTo(shopper?.currency ?? cart.currency, settings)
  const { vatId } = cart
  const vatCheck = settings.reverseCharge !== false && cart.vatCheck?.vatId === vatId ? cart.vatCheck : null
  const status = vatIdStatus({ vatId, vatCheck }, settings.country, place.country)
  const exemption = status === 'reverse_charge' ? status : basis.isTaxExempt ? 'customer' : null
  const adjusted = settings.pricesIncludeTax && settings.adjustInclusivePrices
  return {
    ...sellingTerms({
      settings,
      rules: basis.taxRates,
      place: isPlaceKnown ? place : undefined,
      conversion,
      exemption,
    }),
    currency: conversion?.code ?? settings.currency,
    taxTreatment: exemption || adjusted || vatId ? { exemption, adjusted, vatId, vatCheck } : null,
    vatIdStatus: status,
  }
}
