import { type Place, regionKey } from './places'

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
