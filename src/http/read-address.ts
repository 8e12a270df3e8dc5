import type { Address } from '../domain/core/address'
import type { FormReader } from './form-reader'

/** Reads `AddressFields`. An optional field that was left empty is null, so that it clears what was saved. */
export function readAddress(form: FormReader, prefix = ''): Partial<Address> {
  const text = (name: keyof Address): string | undefined => form.text(prefix + name)
  return {
    name: text('name'),
    line1: text('line1'),
    line2: text('line2') ?? null,
    city: text('city'),
    region: text('region') ?? null,
    postalCode: text('postalCode') ?? null,
    country: text('country'),
    phone: text('phone') ?? null,
  }
}
