import type { TypedAddress } from '../address'
import type { FieldError } from '../errors'
import { formatOf, tidyPostalCode } from './formats'
import { findRegion, hasRegions } from './subdivisions'

const REQUIRED = 'Is required.'
export const REGION_UNKNOWN = 'This state, province or region is not recognized. Check its spelling.'

/** A country without a list gives buyers nothing to choose from, so its region is never insisted on. */
export function requiresRegion(country: string): boolean {
  return formatOf(country).requiresRegion && hasRegions(country)
}

export function regionError(country: string, region: string | null | undefined): string | undefined {
  if (!region) return requiresRegion(country) ? REQUIRED : undefined
  return hasRegions(country) && !findRegion(country, region) ? REGION_UNKNOWN : undefined
}

export function postalCodeError(country: string, postalCode: string | null | undefined): string | undefined {
  const format = formatOf(country)
  if (!postalCode) return format.requiresPostalCode ? REQUIRED : undefined
  return tidyPostalCode(country, postalCode) ? undefined : `Must look like ${format.postalCode?.example}.`
}

/** What the address's own country finds wrong with it. `prefix` goes before each field's name. */
export function addressErrors({ country, region, postalCode }: TypedAddress, prefix = ''): FieldError[] {
  if (!country) return []
  const messages = { region: regionError(country, region), postalCode: postalCodeError(country, postalCode) }
  return Object.entries(messages).flatMap(([part, message]) => (message ? { field: prefix + part, message } : []))
}
