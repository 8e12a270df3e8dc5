import type { Child, FC } from 'hono/jsx'
import type { Address } from '../../domain/core/address'
import { requiresRegion } from '../../domain/core/addresses/check-address'
import { cityStateName, formatOf } from '../../domain/core/addresses/formats'
import { address as english } from '../languages/en/address'
import type { Messages } from '../languages/wording'
import { useView } from '../view'
import { Field, useField } from './form'
import type { FormState } from './form-state'
import { CountryFields, isLocalLanguage, RegionField, useRegion, useValue } from './place-fields'

type LocalPart = 'city' | 'region' | 'postalCode'

export type AddressProps = {
  address?: Partial<Address> | null
  /** Goes before each field's name, to match the schema's path: `shippingAddress.`. */
  prefix?: string
  /** A billing address may be left out, so the browser must not insist on its fields. */
  purpose?: 'shipping' | 'billing'
  /** The countries to offer, if not all. */
  countries?: readonly string[]
  /** The parts on which tax or shipping depends, which are asked for even where the country's post does without. */
  priced?: readonly LocalPart[]
}

/** The country's own word, such as "Prefecture". A project's wording that lacks those words keeps its general ones. */
function labelOf(part: LocalPart, country: string, { address }: Messages, isOptional = false): string {
  if (address.kinds.state === english.kinds.state && address[part] !== english[part]) return address[part]
  const format = formatOf(country)
  const kind = format.kinds[part] || (part === 'region' && format.layout.includes('S') ? 'province' : '')
  const label = (address.kinds as Record<string, string>)[kind] ?? address[part]
  return isOptional ? address.optional(label) : label
}

/** For a form's list of errors, so that it says "ZIP code" where the field does. */
export function addressLabels(form: FormState | undefined, t: Messages): Record<string, string> {
  const labels = (form?.errors ?? []).flatMap(({ field }) => {
    const [, prefix, part] = /^(.*\.|)(city|region|postalCode)$/.exec(field) ?? []
    const country = part && form?.values[`${prefix}country`]?.[0]
    const label = country && labelOf(part as LocalPart, country, t)
    return label && label !== t.address[part as LocalPart] ? [[field, label]] : []
  })
  return Object.fromEntries(labels)
}

type PartProps = AddressProps & { part: keyof Address; label?: string; required?: boolean }

const AUTOCOMPLETE: Record<keyof Address, string> = {
  name: 'name',
  company: 'organization',
  line1: 'address-line1',
  line2: 'address-line2',
  city: 'address-level2',
  region: 'address-level1',
  postalCode: 'postal-code',
  country: 'country',
  phone: 'tel',
}

export const AddressPart: FC<PartProps> = ({ address, prefix = '', purpose = 'shipping', part, label, required }) => (
  <Field
    name={prefix + part}
    type={part === 'phone' ? 'tel' : 'text'}
    label={label ?? useView().t.address[part]}
    value={address?.[part]}
    autocomplete={`${purpose} ${AUTOCOMPLETE[part]}`}
    required={required}
  />
)

/** `only` is for goods that are not sent: it asks for no street, and for no more than the tax depends on. */
type PlaceProps = AddressProps & { insists: boolean; only?: 'priced' }

/** Undefined for a part that the country does without, unless the form holds a value or an error for it. */
function useLocalPart(part: LocalPart, country: string, props: PlaceProps): Child {
  const { address, prefix = '', purpose = 'shipping', priced = [], insists, only } = props
  const { layout, requiresPostalCode } = formatOf(country)
  const { isAsked, isNeeded } = {
    city: { isAsked: !cityStateName(country), isNeeded: true },
    region: { isAsked: layout.includes('S'), isNeeded: requiresRegion(country) },
    postalCode: { isAsked: layout.includes('Z'), isNeeded: requiresPostalCode },
  }[part]
  const value =
    part === 'region' ? useRegion(prefix, country, address?.region) : useValue(prefix + part, address?.[part])
  const isKept = value && value !== cityStateName(country)
  const isPriced = priced.includes(part)
  if (!((isAsked && !only) || isPriced || isKept || useField(prefix + part).control['aria-invalid'])) return undefined
  const isOptional = !isPriced && (!isNeeded || Boolean(only))
  const field = { label: labelOf(part, country, useView().t, isOptional), required: insists && !isOptional }
  if (part !== 'region') return <AddressPart {...props} {...field} part={part} />
  return (
    <RegionField
      {...field}
      prefix={prefix}
      country={country}
      value={address?.region}
      autocomplete={`${purpose} ${AUTOCOMPLETE.region}`}
    />
  )
}

/** The country, and then the street and the place in that country's order. */
export const PlaceFields: FC<PlaceProps> = (props) => {
  const { address, prefix = '', purpose = 'shipping', countries, insists, only } = props
  const { t, language, settings } = useView()
  const country = useValue(`${prefix}country`, address?.country ?? settings.country)
  const format = formatOf(country)
  const layout = `${isLocalLanguage(language, country) ? format.localLayout : format.layout}CSZ`
  const letters = { city: 'C', region: 'S', postalCode: 'Z' }
  const parts = (['city', 'region', 'postalCode'] as const)
    .map((part) => ({ at: layout.indexOf(letters[part]), field: useLocalPart(part, country, props) }))
    .filter(({ field }) => field)
    .sort((a, b) => a.at - b.at)
  const row = (isBeforeStreet: boolean): Child => {
    const fields = parts.filter(({ at }) => at < layout.indexOf('A') === isBeforeStreet).map(({ field }) => field)
    return fields.length > 0 && <div class="field-row">{fields}</div>
  }
  return (
    <CountryFields
      name={`${prefix}country`}
      label={t.address.country}
      value={country}
      offered={countries && [...countries, country]}
      autocomplete={`${purpose} country`}
    >
      {row(true)}
      {!only && <AddressPart {...props} part="line1" required={insists} />}
      {!only && <AddressPart {...props} part="line2" />}
      {row(false)}
    </CountryFields>
  )
}

export const AddressFields: FC<AddressProps> = (props) => {
  const insists = props.purpose !== 'billing'
  return (
    <>
      <AddressPart {...props} part="name" required={insists} />
      <AddressPart {...props} part="company" />
      <PlaceFields {...props} insists={insists} />
      <AddressPart {...props} part="phone" />
    </>
  )
}
