import type { TypedAddress } from '../domain/core/address'
import { addressErrors } from '../domain/core/addresses/check-address'
import { cityStateName, tidyPostalCode } from '../domain/core/addresses/formats'
import { isRegionOfOther } from '../domain/core/addresses/subdivisions'
import type { FormState } from '../views/components/form-state'
import type { Context } from './context'
import { FormReader } from './form-reader'

type Lookup = (name: string) => string | undefined

export function typedRegion(typed: Lookup, prefix: string): string | null {
  const [region, country = '', listed] = ['region', 'country', 'regionsOf'].map((name) => typed(prefix + name))
  return region && !isRegionOfOther({ country, region }, listed) ? region : null
}

/** Reads `AddressFields`. An optional field that was left empty is null, so that it clears what was saved. */
export function readAddress(form: FormReader, prefix = ''): TypedAddress {
  const text = (name: keyof TypedAddress): string | undefined => form.text(prefix + name)
  const [country, line1] = [text('country')?.toUpperCase(), text('line1')]
  return {
    name: text('name'),
    company: text('company') ?? null,
    line1,
    line2: text('line2') ?? null,
    city: text('city') ?? (line1 && cityStateName(country ?? '')),
    region: typedRegion((name) => form.text(name), prefix),
    postalCode: text('postalCode') ?? null,
    country,
    phone: text('phone') ?? null,
  }
}

/** Adds what the address's country finds wrong to the form's errors, and tidies the postal code. */
export function checkAddress(form: FormReader, address: TypedAddress, prefix = ''): TypedAddress {
  const { country, postalCode } = address
  const errors = addressErrors(address, prefix)
  form.errors.push(...errors)
  return country && postalCode && errors.length === 0
    ? { ...address, postalCode: tidyPostalCode(country, postalCode) }
    : address
}

export function readCheckedAddress(form: FormReader, prefix = ''): TypedAddress {
  return checkAddress(form, readAddress(form, prefix), prefix)
}

/** The form as it was typed, if it was sent only to get the fields of another country. */
export async function formForCountry(c: Context): Promise<FormState | undefined> {
  const form = await FormReader.of(c)
  return form.checked('changeCountry') ? { values: form.typed(), errors: [] } : undefined
}
