import { type PickupPoint, type PickupRule, pickupPointOf, type ShopLocation } from './pickup'
import { type Place, regionKey } from './places'

export type ShippingRule = PickupRule & {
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
export type ShippingOffer = Pick<ShippingRule, 'id' | 'name' | 'price' | 'taxClass'> & { pickup?: PickupPoint }

export type ShippingOptions = { closestZoneOnly?: boolean }

/** The kinds of zone, most specific first. Each says whether a rule names a place in that way. */
const ZONES: ((rule: ShippingRule, place: Place) => boolean)[] = [
  ({ countries }, place) => countries.includes(`${place.country}-${regionKey(place)}`),
  ({ countries }, place) => countries.includes(place.country),
  ({ countries }) => countries.length === 0,
]

function rulesFor(rules: readonly ShippingRule[], place: Place, { closestZoneOnly }: ShippingOptions): ShippingRule[] {
  const matching = ZONES.filter((names) => rules.some((rule) => names(rule, place)))
  const zones = closestZoneOnly ? matching.slice(0, 1) : matching
  return rules.filter((rule) => zones.some((names) => names(rule, place)))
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
