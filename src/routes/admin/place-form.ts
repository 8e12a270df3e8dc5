// The places in the forms of tax rates and shipping methods. Unlike the API, these refuse a region that does not exist.

import { REGION_UNKNOWN } from '../../domain/core/addresses/check-address'
import { formatOf, tidyPostalCode } from '../../domain/core/addresses/formats'
import { isRegionOfOther } from '../../domain/core/addresses/subdivisions'
import { isUnrealRegion } from '../../domain/sales/places'
import { POSTAL_PATTERN_HINT, postalPattern } from '../../domain/sales/postal-patterns'
import type { FormReader } from '../../http/form-reader'
import { typedRegion } from '../../http/read-address'
import { country as countryCode } from '../../services/core/fields'
import { unrealEntries } from '../../services/sales/rules/unreal-regions'

/** The distinct items of a field that takes one to a line, or several divided by commas or semicolons. */
export function readItems(form: FormReader, name: string): string[] {
  const items = form.list(name).flatMap((text) => text.split(/[,;\n]/))
  return [...new Set(items.map((item) => item.trim()))].filter(Boolean)
}

/** Only countries whose codes are plain numbers are judged, since elsewhere a code's first half may stand alone. */
function canMatchIn(country: string, pattern: string): boolean {
  const example = formatOf(country).postalCode?.example ?? ''
  if (!/^\d+$/.test(example)) return true
  return /[*.]/.test(pattern) ? /^\d/.test(pattern) : tidyPostalCode(country, pattern) !== undefined
}

/** `zone` holds the countries or regions that the codes narrow. */
export function readPostalCodes(form: FormReader, zone: string[]): string[] {
  const codes = readItems(form, 'postalCodes')
  // "10001-10099" would be taken for one code, which no address has.
  const wrong = codes.find((code) => !postalPattern(code) || /^(?:\d{5}-\d{5}|\d{4}-\d{4})$/.test(code))
  if (wrong) form.errors.push({ field: 'postalCodes', message: `"${wrong.slice(0, 40)}": ${POSTAL_PATTERN_HINT}` })
  const countries = zone.flatMap((entry) => countryCode.safeParse(entry.slice(0, 2)).data ?? [])
  const [first] = countries
  const foreign = first && !wrong && codes.find((code) => !countries.some((country) => canMatchIn(country, code)))
  if (foreign) {
    const example = formatOf(first).postalCode?.example
    const message = `No address there has "${foreign}". Write a whole code such as ${example}, or end a prefix with *.`
    form.errors.push({ field: 'postalCodes', message })
  }
  return codes
}

export function zoneEntries(form: FormReader): string[] {
  return [...new Set([...readItems(form, 'countries'), ...readItems(form, 'otherRegions')])]
}

export function readZone(form: FormReader): string[] {
  const zone = zoneEntries(form)
  const unreal = unrealEntries(zone.filter((entry) => entry[2] === '-').map((entry) => entry.toUpperCase()))
  if (unreal.length > 0) {
    form.errors.push({
      field: 'countries',
      message: `No address matches ${unreal.join(', ')}. Choose a real region in its place.`,
    })
  }
  return zone
}

/** A region that was chosen for another country is refused rather than dropped, which would tax a whole country. */
export function readRegion(form: FormReader): string {
  const [country, region] = [form.raw('country'), form.raw('region').trim()]
  const isLeftOver = isRegionOfOther({ country, region }, form.text('regionsOf'))
  if (isLeftOver || isUnrealRegion({ country, region })) form.errors.push({ field: 'region', message: REGION_UNKNOWN })
  return region
}

/** Reads `ShopPlaceFields`. A part that the form lacks is left as it is. */
export function readShopLocality(form: FormReader): Partial<Record<'region' | 'postalCode' | 'city', string | null>> {
  return {
    region: form.data.has('region') ? typedRegion((name) => form.text(name), '') : undefined,
    postalCode: form.list('postalCode')[0],
    city: form.list('city')[0],
  }
}
