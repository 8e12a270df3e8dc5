// The states, provinces and other regions of the countries that have a list of them in the address data.
import { memoize } from '../memoize'
import { foldAccents } from '../slug'
import regions from './regions.generated.json'

/** The first name is in Latin letters where the data has one. */
export type Region = { code: string; names: [string, ...string[]] }

export function lettersOf(text: string): string {
  return foldAccents(text)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toUpperCase()
}

export function hasRegions(country: string): country is keyof typeof regions {
  return Object.hasOwn(regions, country)
}

export function countriesWithRegions(): string[] {
  return Object.keys(regions)
}

export const regionsOf = memoize((country: string): Region[] =>
  (hasRegions(country) ? regions[country].split(';') : []).map((entry) => {
    const [code = '', name = code, ...others] = entry.split('|')
    // Hong Kong's areas have their English names for codes.
    return { code, names: country === 'HK' ? [code, name] : [name, ...others] }
  }),
)

/** Words for the kind of a region, which people leave out: "Co. Cork" is Cork, and "Beijing Shi" is Beijing. */
const KIND = /^Co\. | (?:Sheng|Shi|Province|Governorate|District|City)$|[省市県府都]$/

/** Spellings that release 0.1.0 knew, and the data does not. */
const FURTHER_NAMES: Record<string, Record<string, string>> = {
  US: { ARMEDFORCESAMERICAS: 'AA', ARMEDFORCESEUROPE: 'AE', ARMEDFORCESPACIFIC: 'AP' },
}

const spellingsIn = memoize((country: string): Map<string, Region> => {
  const all = regionsOf(country)
  const further = Object.entries(FURTHER_NAMES[country] ?? {})
  const by = (spell: (region: Region) => string[]): [string, Region][] =>
    all.flatMap((region) => spell(region).map((text): [string, Region] => [lettersOf(text), region]))
  // Where two regions share a spelling, the later of these wins.
  return new Map([
    ...by(({ names }) => names.map((name) => name.replace(KIND, ''))),
    ...by(({ code }) => further.filter(([, of]) => of === code).map(([name]) => name)),
    ...by(({ names }) => names),
    ...by(({ code }) => [code]),
  ])
})

/** By code or by any of its names: "n.y.", "New York" and "US-NY" are one region. */
export function findRegion(country: string, typed: string | null | undefined): Region | undefined {
  if (!typed) return undefined
  return spellingsIn(country).get(lettersOf(typed.toUpperCase().startsWith(`${country}-`) ? typed.slice(3) : typed))
}

export const isLatin = (text: string): boolean => !/(?!\p{Script=Latin})\p{L}/u.test(text)

export function regionName({ names }: Region, script: 'latin' | 'local' = 'latin'): string {
  return (script === 'local' && names.find((name) => !isLatin(name))) || names[0]
}

/** Without JavaScript, a form whose country was changed still sends a region from the list of the one before. */
export function isRegionOfOther(
  { country, region }: { country: string; region?: string },
  listed: string | undefined,
): boolean {
  return Boolean(listed && listed !== country && findRegion(listed, region) && !findRegion(country, region))
}
