// What becomes of the shop's own prices for one buyer. Pages and carts both ask here, so that they agree.

import { type Conversion, convertPrice } from '../core/currencies'
import { type Rate, swapTax } from './levies'
import { isInRegion, type Place, regionKey } from './places'
import { ratesAt, type TaxRule } from './tax'
import type { Exemption } from './tax-treatment'

export type Sale = {
  settings: Place & { pricesIncludeTax: boolean; adjustInclusivePrices: boolean }
  /** At least those of the shop's country and of the place. */
  rules: readonly TaxRule[]
  /** Unknown until the buyer has given an address, or has been seen to come from another country. */
  place?: Place
  conversion?: Conversion
  exemption?: Exemption | null
}

export type SellingTerms = {
  conversion?: Conversion
  rateOf(taxClass: string): Rate | undefined
  /** A price of the shop's as this buyer gets it: converted first, and then with their tax in place of the shop's. */
  priceOf(amount: number, taxClass: string): number
  /** Brings an adjusted price back to the currency's rounding. An exempt buyer is let off exactly the tax. */
  rounded(amount: number): number
  /** The second step alone, before `rounded`. `charged` picks the levies that count, as for shipping. */
  adjust(amount: number, taxClass: string, charged?: (rate: Rate | undefined) => Rate | undefined): number
}

/** A pickup or a counter sale names only the shop's own region, and is taxed at the shop's postal code and city. */
function withShopsCode(place: Place, shop: Place): Place {
  const isAtShop =
    !place.postalCode && !place.city && place.country === shop.country && isInRegion(place, regionKey(shop))
  return isAtShop ? { ...place, postalCode: shop.postalCode, city: shop.city } : place
}

export function sellingTerms({ settings, rules, place, conversion, exemption }: Sale): SellingTerms {
  const { country, region, pricesIncludeTax, adjustInclusivePrices } = settings
  const atHome = ratesAt(rules, { country, region })
  const atPlace = ratesAt(rules, place ? withShopsCode(place, settings) : { country })
  const rateOf = (taxClass: string): Rate | undefined => (exemption ? undefined : atPlace(taxClass))

  const adjust: SellingTerms['adjust'] = (amount, taxClass, charged = (rate) => rate) => {
    if (!pricesIncludeTax) return amount
    const [home, local] = [charged(atHome(taxClass)), charged(atPlace(taxClass))]
    if (!exemption) return adjustInclusivePrices && place ? swapTax(amount, home, local) : amount
    if (adjustInclusivePrices) return swapTax(amount, home, undefined)
    // Where no one is charged tax, the price holds none for an exempt customer to be let off.
    return local || exemption === 'reverse_charge' ? swapTax(amount, home ?? local, undefined) : amount
  }
  const step = (!exemption && conversion?.roundTo) || 1
  const rounded = (amount: number): number => Math.ceil(amount / step) * step
  return {
    conversion,
    rounded,
    rateOf,
    adjust,
    priceOf: (amount, taxClass) => rounded(adjust(convertPrice(amount, conversion), taxClass)),
  }
}

/** Where a shopper who has given no address is taken to be. It matters only where prices follow the country. */
export function assumedPlace(settings: Sale['settings'], country: string | null | undefined): Place | undefined {
  const follows = settings.pricesIncludeTax && settings.adjustInclusivePrices
  return follows && country && country !== settings.country ? { country } : undefined
}

/** For pages: the unit price that a shopper of this country will find in their cart. */
export function shopperPrices(
  sale: Pick<Sale, 'settings' | 'rules' | 'conversion'> & { country?: string | null },
): SellingTerms['priceOf'] {
  return sellingTerms({ ...sale, place: assumedPlace(sale.settings, sale.country) }).priceOf
}
