import type { Address } from '../core/address'
import { findRegion, hasRegions, lettersOf } from '../core/addresses/subdivisions'

/** What tax and shipping depend on. */
export type Place = { country: string; region?: Address['region']; postalCode?: string | null; city?: string | null }

/** Where tax differs by region. Rates and zones there are stored under a region's code, and sales reported by it. */
const KEYED_BY_CODE = ['US', 'CA', 'AU']

/**
 * The form in which a region is stored: "n.y.", "New York" and "US-NY" are all `NY`. Empty for no region. In other
 * countries a name and a code have different keys, so compare with `isInRegion`.
 */
export function regionKey({ country, region }: Place): string {
  if (!region) return ''
  const known = KEYED_BY_CODE.includes(country) ? findRegion(country, region) : undefined
  return known?.code ?? lettersOf(region.toUpperCase().startsWith(`${country}-`) ? region.slice(3) : region)
}

/** Whether the place is in the region with this key, whichever of the two gives the code and which a name. */
export function isInRegion(place: Place, key: string): boolean {
  const known = findRegion(place.country, place.region)
  return known ? known === findRegion(place.country, key) : regionKey(place) === key
}

/** False for no region, and for one that a country with a known list does not have. */
export function namesRegion(place: Place): boolean {
  return hasRegions(place.country) ? Boolean(findRegion(place.country, place.region)) : regionKey(place) !== ''
}

/** The region under which a sale is reported. It is left out where a country has one tax. */
export function reportedRegion(place: Place): string | null {
  return KEYED_BY_CODE.includes(place.country) && namesRegion(place) ? regionKey(place) : null
}

/** The place that an entry of a shipping zone names, such as `DE` or `US-HI`. */
export function placeOfZone(entry: string): { country: string; region: string | null } {
  return { country: entry.slice(0, 2), region: entry.slice(3) || null }
}

/** A region that its country's list does not have, so that no buyer can choose it. */
export function isUnrealRegion(place: Place): boolean {
  return Boolean(place.region) && !namesRegion(place)
}
