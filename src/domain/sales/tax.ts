import { namesRegion, type Place, regionKey } from './places'

export type Rate = { name: string; millionths: number }
export type TaxRule = Rate & { country: string; regionKey: string; taxClass: string }

/** A region's rate replaces its country's. A class with neither is not taxed. */
export function ratesAt(rules: readonly TaxRule[], place: Place): (taxClass: string) => Rate | undefined {
  const region = regionKey(place)
  return (taxClass) => {
    const wanted = taxClass.toLowerCase()
    const candidates = rules.filter((rule) => rule.country === place.country && rule.taxClass === wanted)
    return candidates.find((rule) => rule.regionKey === region) ?? candidates.find((rule) => rule.regionKey === '')
  }
}

export const REGION_NEEDED = 'Enter your state, province or region. The tax depends on it.'

export const REGION_UNKNOWN = 'This state, province or region is not recognized. Check its spelling.'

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
  return regional.length > 0 && !namesRegion(place) && !regional.some((rule) => rule.regionKey === regionKey(place))
}
