import { type Place, regionKey } from './places'

export type ShippingRule = {
  id: string
  name: string
  /** The zone: countries such as `DE` and regions such as `US-HI`. Empty means everywhere. */
  countries: string[]
  price: number
  pricePerKg: number
  freeAbove: number | null
  minWeightGrams: number | null
  maxWeightGrams: number | null
  taxClass: string
}

export type Parcel = { place: Place; weightGrams: number; discountedSubtotal: number }
export type ShippingOffer = Pick<ShippingRule, 'id' | 'name' | 'price' | 'taxClass'>

function carries(rule: ShippingRule, { place, weightGrams }: Parcel): boolean {
  const { countries } = rule
  const isInZone =
    countries.length === 0 ||
    countries.includes(place.country) ||
    countries.includes(`${place.country}-${regionKey(place)}`)
  return isInZone && weightGrams >= (rule.minWeightGrams ?? 0) && weightGrams <= (rule.maxWeightGrams ?? weightGrams)
}

function priceOf(rule: ShippingRule, { weightGrams, discountedSubtotal }: Parcel): number {
  if (rule.freeAbove !== null && discountedSubtotal >= rule.freeAbove) return 0
  return rule.price + rule.pricePerKg * Math.ceil(weightGrams / 1000)
}

/** The methods that can carry a parcel, cheapest first. */
export function shippingOffers(rules: readonly ShippingRule[], parcel: Parcel): ShippingOffer[] {
  return rules
    .filter((rule) => carries(rule, parcel))
    .map((rule) => ({ id: rule.id, name: rule.name, price: priceOf(rule, parcel), taxClass: rule.taxClass }))
    .sort((a, b) => a.price - b.price)
}
