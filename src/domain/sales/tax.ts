import { REGION_UNKNOWN } from '../core/addresses/check-address'
import { cityKey } from '../core/addresses/city-key'
import { type Levy, type Rate, rateOf } from './levies'
import { isInRegion, namesRegion, type Place } from './places'
import { postalBeginnings, postalBreadth, postalStems } from './postal-patterns'

export type { Rate }
export { cityKey, REGION_UNKNOWN }

/** A rate with both postal codes and cities applies only where both match. */
export type TaxArea = { country: string; regionKey: string; postalCodes?: string[]; cities?: string[] }

export type TaxRule = TaxArea & Partial<Levy> & { name: string; millionths: number; taxClass: string }

/** The keys under which a rate for postal codes or cities is indexed. A rate for a whole region has none. */
export function keysOfArea({ country, postalCodes = [], cities = [] }: TaxArea): string[] {
  const keys = postalCodes.length > 0 ? postalCodes.flatMap(postalStems) : cities.map((city) => `@${cityKey(city)}`)
  return [...new Set(keys)].map((key) => `${country} ${key}`)
}

/** Every indexed rate that applies at the place has one of these keys. */
export function keysOfPlace({ country, postalCode, city }: Place): string[] {
  return [...postalBeginnings(postalCode), ...(city ? [`@${cityKey(city)}`] : [])].map((key) => `${country} ${key}`)
}

/** Lower is more specific: the narrowest postal codes, then a city, then a region. Undefined if it does not apply. */
function rankAt(place: Place, rule: TaxArea): number[] | undefined {
  const { postalCodes = [], cities = [] } = rule
  if (rule.country !== place.country || (rule.regionKey !== '' && !isInRegion(place, rule.regionKey))) return undefined
  if (cities.length > 0 && !cities.map(cityKey).includes(cityKey(place.city ?? ''))) return undefined
  const breadth = postalCodes.length > 0 ? postalBreadth(postalCodes, place) : Number.MAX_VALUE
  if (breadth === undefined) return undefined
  return [breadth, Number(cities.length === 0), Number(rule.regionKey === ''), postalCodes.length, cities.length]
}

/** In each layer the most specific rate applies, and of equals the higher. A class without any is not taxed. */
export function ratesAt(rules: readonly TaxRule[], place: Place): (taxClass: string) => Rate | undefined {
  const applying = rules
    .flatMap((rule) => {
      const rank = rankAt(place, rule)
      const { layer = 1, compound = false, appliesToShipping = true } = rule
      return rank ? { ...rule, layer, compound, appliesToShipping, rank: [layer, ...rank, -rule.millionths] } : []
    })
    .sort((a, b) => a.rank.map((value, at) => value - (b.rank[at] ?? 0)).find(Boolean) ?? 0)
  return (taxClass) => {
    const ofClass = applying.filter((rule) => rule.taxClass === taxClass.toLowerCase())
    return rateOf(ofClass.filter(({ layer }, index) => layer !== ofClass[index - 1]?.layer))
  }
}

const REGION_NEEDED = 'Enter your state, province or region. The tax depends on it.'

export function regionProblem(typed: string | null | undefined): string {
  return typed?.trim() ? REGION_UNKNOWN : REGION_NEEDED
}

/** Where a sale without an address is taxed: at the shop, unless staff name another place. */
export function counterPlace(given: Partial<Place> | undefined, shop: Place): Place {
  const country = given?.country ?? shop.country
  return { country, region: given?.region || (country === shop.country ? shop.region : null) }
}

/** Whether a blank or mistyped region may be why no regional rate applies. */
export function lacksRegion(rules: readonly TaxRule[], place: Place): boolean {
  const regional = rules.filter((rule) => rule.country === place.country && rule.regionKey !== '')
  return regional.length > 0 && !namesRegion(place) && !regional.some((rule) => isInRegion(place, rule.regionKey))
}
