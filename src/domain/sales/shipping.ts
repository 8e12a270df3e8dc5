import { type PickupPoint, type PickupRule, pickupPointOf, type ShopLocation } from './pickup'
import { isInRegion, namesRegion, type Place, placeOfZone } from './places'
import { matchesPostalCode } from './postal-patterns'

export type ShippingRule = PickupRule & {
  id: string
  name: string
  /** The zone: countries such as `DE` and regions such as `US-HI`. Empty means everywhere. */
  countries: string[]
  /** Narrows the zone to these codes, prefixes and ranges. */
  postalCodes?: string[]
  price: number
  pricePerKg: number
  freeAbove: number | null
  minWeightGrams: number | null
  maxWeightGrams: number | null
  taxClass: string
}

export type Zone = Pick<ShippingRule, 'countries' | 'pickup'>

export type Parcel = { place: Place; weightGrams: number; discountedSubtotal: number }
export type ShippingOffer = Pick<ShippingRule, 'id' | 'name' | 'price' | 'taxClass'> & { pickup?: PickupPoint }

export type ShippingOptions = { closestZoneOnly?: boolean }

function namesRegionOf({ countries }: ShippingRule, place: Place): boolean {
  return countries.some((entry) => entry.startsWith(`${place.country}-`) && isInRegion(place, entry.slice(3)))
}

/** How closely a rule names a place: 0 by postal code, 1 by region, 2 by country, 3 as everywhere. */
function distanceOf(rule: ShippingRule, place: Place): number | undefined {
  const { countries, postalCodes = [] } = rule
  const level = [namesRegionOf(rule, place), countries.includes(place.country), countries.length === 0].indexOf(true)
  if (level < 0) return undefined
  if (postalCodes.length === 0) return level + 1
  return matchesPostalCode(postalCodes, place) ? 0 : undefined
}

function rulesFor(rules: readonly ShippingRule[], place: Place, { closestZoneOnly }: ShippingOptions): ShippingRule[] {
  const distances = rules.map((rule) => distanceOf(rule, place))
  const closest = Math.min(...distances.filter((distance) => distance !== undefined))
  return rules.filter((_, at) => (closestZoneOnly ? distances[at] === closest : distances[at] !== undefined))
}

/** The countries of which the methods reach at least a part, or undefined if one of them goes everywhere. */
export function countriesReached(rules: readonly Zone[]): string[] | undefined {
  const zones = rules.filter(({ pickup }) => !pickup).map(({ countries }) => countries)
  if (zones.some((zone) => zone.length === 0)) return undefined
  return [...new Set(zones.flat().map((entry) => placeOfZone(entry).country))]
}

/**
 * The countries whose own prices a shopper is shown, or undefined for all. A project's rates may go anywhere, and a shop
 * without any method can sell only what is not shipped.
 */
export function countriesServed(rules: readonly Zone[], hasProjectRates = false): string[] | undefined {
  return hasProjectRates || rules.length === 0 ? undefined : countriesReached(rules)
}

/** Whether a blank or mistyped region may be why a method for some of the country's regions is not offered. */
export function shippingLacksRegion(rules: readonly ShippingRule[], place: Place): boolean {
  const regional = rules.filter(
    ({ pickup, countries }) => !pickup && countries.some((entry) => entry.startsWith(`${place.country}-`)),
  )
  return regional.length > 0 && !namesRegion(place) && !regional.some((rule) => namesRegionOf(rule, place))
}

/** Whether a region or a postal code that is still blank may be why a method is not offered. */
export function shippingAwaitsPlace(rules: readonly ShippingRule[], place: Place): boolean {
  if (!place.region && shippingLacksRegion(rules, place)) return true
  const isNarrowed = (rule: ShippingRule): boolean =>
    !rule.pickup && Boolean(rule.postalCodes?.length) && distanceOf({ ...rule, postalCodes: [] }, place) !== undefined
  return !place.postalCode && rules.some(isNarrowed)
}

function takesWeight(rule: ShippingRule, { weightGrams }: Parcel): boolean {
  return weightGrams >= (rule.minWeightGrams ?? 0) && weightGrams <= (rule.maxWeightGrams ?? weightGrams)
}

function priceOf(rule: ShippingRule, { weightGrams, discountedSubtotal }: Parcel): number {
  if (rule.freeAbove !== null && discountedSubtotal >= rule.freeAbove) return 0
  return rule.price + rule.pricePerKg * Math.ceil(weightGrams / 1000)
}

/**
 * The methods that can carry a parcel, cheapest first. The zone is chosen before the weight is looked at, so that a
 * parcel too heavy for its own zone does not get a wider zone's price.
 */
export function shippingOffers(
  rules: readonly ShippingRule[],
  parcel: Parcel,
  options: ShippingOptions = {},
): ShippingOffer[] {
  const deliveries = rules.filter(({ pickup }) => !pickup)
  return rulesFor(deliveries, parcel.place, options)
    .filter((rule) => takesWeight(rule, parcel))
    .map((rule) => ({ id: rule.id, name: rule.name, price: priceOf(rule, parcel), taxClass: rule.taxClass }))
    .sort((a, b) => a.price - b.price)
}

/** Pickup is open to every buyer, wherever they live and whatever the goods weigh. */
export function pickupOffers(rules: readonly ShippingRule[], parcel: Parcel, shop: ShopLocation): ShippingOffer[] {
  return rules.flatMap((rule) => {
    const pickup = pickupPointOf(rule, shop)
    return pickup ? { id: rule.id, name: rule.name, price: priceOf(rule, parcel), taxClass: rule.taxClass, pickup } : []
  })
}
