// Whether a postal code lies in a region. A few real codes cross a border, so a mismatch is only ever a doubt.
import type { TypedAddress } from '../address'
import { memoize } from '../memoize'
import { tidyPostalCode } from './formats'
import prefixes from './prefixes.generated.json'
import { findRegion, lettersOf } from './subdivisions'

type Place = Pick<TypedAddress, 'country' | 'region' | 'postalCode'>

const prefixesIn = memoize((country: string): Map<string, RegExp> => {
  const entries = Object.hasOwn(prefixes, country) ? prefixes[country as keyof typeof prefixes].split(';') : []
  return new Map(
    entries.map((entry) => {
      const [region = '', pattern] = entry.split('=')
      return [region, new RegExp(`^(?:${pattern})`)]
    }),
  )
})

/** A code that no region claims may be newer than the data, and passes. */
export function isPostalCodeElsewhere({ country, region, postalCode }: Place): boolean {
  if (!country) return false
  const patterns = prefixesIn(country)
  const own = patterns.get(findRegion(country, region)?.code ?? '')
  const code = own && postalCode && tidyPostalCode(country, postalCode)
  if (!own || !code || own.test(code)) return false
  return [...patterns.values()].some((pattern) => pattern.test(code))
}

/** The box's name holds the place, so that a tick does not carry over to another one. */
export function confirmationField({ country, region, postalCode }: Place): string {
  return `confirms${lettersOf([country, region, postalCode].join(''))}`
}
