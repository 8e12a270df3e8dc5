import type { FC } from 'hono/jsx'
import type { Address } from '../../domain/core/address'
import { useView } from '../view'
import { countryChoices, countryName } from './countries'
import { Field, Select } from './form'

const POSTAL_CODE_FIRST = /^(?:AT|BE|CH|CZ|DE|DK|ES|FI|FR|GR|IS|IT|LU|NL|NO|PL|PT|SE|SK)$/

export function addressLines(address: Omit<Address, 'phone'> & Partial<Address>, language: string): string[] {
  const { name, line1, line2, city, region, postalCode, country, phone } = address
  const place = POSTAL_CODE_FIRST.test(country) ? [postalCode, city, region] : [city, region, postalCode]
  const lines = [name, line1, line2, place.filter(Boolean).join(' '), countryName(country, language), phone]
  return lines.filter((line): line is string => Boolean(line))
}

export const PostalAddress: FC<{ address: Address }> = ({ address }) => (
  <p>{addressLines(address, useView().language).map((line, index) => [index > 0 && <br />, line])}</p>
)

type FieldsProps = {
  address?: Partial<Address> | null
  /** Goes before each field's name, to match the schema's path: `shippingAddress.`. */
  prefix?: string
  /** A billing address may be left out, so the browser must not insist on its fields. */
  purpose?: 'shipping' | 'billing'
}

export const AddressFields: FC<FieldsProps> = ({ address, prefix = '', purpose = 'shipping' }) => {
  const required = purpose === 'shipping'
  const { t, language, settings } = useView()
  const field = (name: keyof Address, autocomplete: string): Parameters<typeof Field>[0] => ({
    name: prefix + name,
    label: t.address[name],
    value: address?.[name],
    autocomplete: `${purpose} ${autocomplete}`,
  })
  return (
    <>
      <Select
        name={`${prefix}country`}
        label={t.address.country}
        value={address?.country ?? settings.country}
        choices={countryChoices(language)}
        autocomplete={`${purpose} country`}
      />
      <Field {...field('name', 'name')} required={required} />
      <Field {...field('line1', 'address-line1')} required={required} />
      <Field {...field('line2', 'address-line2')} />
      <div class="field-row">
        <Field {...field('city', 'address-level2')} required={required} />
        <Field {...field('region', 'address-level1')} />
        <Field {...field('postalCode', 'postal-code')} />
      </div>
      <Field {...field('phone', 'tel')} type="tel" />
    </>
  )
}
