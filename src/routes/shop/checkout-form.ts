import type { Address, TypedAddress } from '../../domain/core/address'
import { postalCodeError } from '../../domain/core/addresses/check-address'
import { cityStateName, tidyPostalCode } from '../../domain/core/addresses/formats'
import { POSTAL_CODE_ELSEWHERE } from '../../domain/core/addresses/messages'
import { confirmationField, isPostalCodeElsewhere } from '../../domain/core/addresses/postal-regions'
import { limits } from '../../domain/core/limits'
import { placeOnly } from '../../domain/sales/counter-sale'
import { TERMS_NOT_ACCEPTED } from '../../domain/sales/terms'
import type { FormReader } from '../../http/form-reader'
import { checkAddress, readAddress, readCheckedAddress, typedRegion } from '../../http/read-address'
import { addressInput, toAddress } from '../../services/core/address'
import { country, email, line } from '../../services/core/fields'
import type { Customer } from '../../services/people/customers/schemas'
import type { Typed } from '../../services/sales/cart/checkout-details'
import { type CartInput, vatIdField } from '../../services/sales/cart/schemas'
import { checkoutInput } from '../../services/sales/orders/schemas'
import type { FormState } from '../../views/components/form-state'

const SHIPPING = 'shippingAddress.'

const withoutDelivery = checkoutInput.extend({
  shippingAddress: addressInput
    .pick({ name: true, country: true, region: true, postalCode: true, phone: true })
    .extend({ city: line().optional() })
    .strip()
    .transform(({ city = '', postalCode = null, ...contact }) => ({ ...placeOnly(contact), city, postalCode })),
})

const isPickup = (form: FormReader): boolean =>
  form.separated('pickupIds').includes(form.text('shippingMethodId') ?? '')

/** The form only says which fields to check first. `placeOrder` decides whether an address is needed. */
export function checkoutSchemaFor(form: FormReader): typeof checkoutInput | typeof withoutDelivery {
  return isPickup(form) || form.checked('nothingToShip') ? withoutDelivery : checkoutInput
}

function readShippingAddress(form: FormReader): TypedAddress {
  const address = readAddress(form, SHIPPING)
  if (isPickup(form)) return { ...address, city: undefined, postalCode: null }
  if (isPostalCodeElsewhere(address) && !form.checked(confirmationField(address))) {
    form.errors.push({ field: `${SHIPPING}postalCode`, message: POSTAL_CODE_ELSEWHERE })
  }
  if (!form.checked('nothingToShip')) return checkAddress(form, address, SHIPPING)
  // For goods that are not sent, the page asks for a postal code only where the tax depends on it.
  const field = `${SHIPPING}postalCode`
  const message = form.data.has(field) && postalCodeError(address.country ?? '', address.postalCode)
  if (message) form.errors.push({ field, message })
  return { ...address, postalCode: address.postalCode && tidyPostalCode(address.country ?? '', address.postalCode) }
}

export function readCheckout(form: FormReader): Record<string, unknown> {
  // `placeOrder` insists on it too. Asking here names it together with the other errors.
  if (form.checked('asksForTerms') && !form.checked('acceptsTerms')) {
    form.errors.push({ field: 'acceptsTerms', message: TERMS_NOT_ACCEPTED })
  }
  return {
    email: form.raw('email'),
    shippingAddress: readShippingAddress(form),
    billingAddress: form.checked('otherBilling') ? readCheckedAddress(form, 'billingAddress.') : null,
    shippingMethodId: form.text('shippingMethodId') ?? null,
    vatId: form.data.has('vatId') ? (form.text('vatId') ?? null) : undefined,
    note: form.text('note') ?? null,
    paymentMethod: form.text('paymentMethod'),
    expectedTotal: form.integer('expectedTotal'),
    keepCart: true,
  }
}

/** As much of an unfinished form as prices depend on. A calculated rate may depend on any part of the address. */
export function pricedPart({ values }: FormState): CartInput {
  const typed = (name: string): string | undefined => values[name]?.[0]?.trim()
  const land = country.safeParse(typed(`${SHIPPING}country`)).data
  const part = (name: keyof Address, longest: number = limits.name): string =>
    typed(SHIPPING + name)?.slice(0, longest) ?? ''
  const postalCode = part('postalCode', 30) || null
  const address = {
    name: part('name'),
    company: part('company'),
    line1: part('line1'),
    line2: part('line2') || null,
    city: part('city') || (cityStateName(land ?? '') ?? ''),
    region: typedRegion(typed, SHIPPING)?.slice(0, 100) ?? null,
    postalCode: (postalCode && tidyPostalCode(land ?? '', postalCode)) ?? postalCode,
    phone: part('phone', 40) || null,
  }
  return {
    email: email.safeParse(typed('email')).data,
    shippingAddress: land ? { ...address, country: land } : undefined,
    shippingMethodId: typed('shippingMethodId'),
    vatId: values.vatId && (vatIdField.safeParse(typed('vatId')).data || null),
  }
}

export function withAddress(form: FormState, address: Address): FormState {
  const fields = Object.entries({ company: '', regionsOf: '', ...toAddress(address) }).map(([name, value]) => [
    SHIPPING + name,
    [value ?? ''],
  ])
  return { ...form, values: { ...form.values, ...Object.fromEntries(fields) } }
}

/** The form's fields that are worth keeping for a buyer who comes back. */
const KEPT =
  /^(?:email|(?:shipping|billing)Address\.(?:name|company|line[12]|city|region|regionsOf|postalCode|country|phone)|shippingMethodId|paymentMethod|otherBilling|saveAddress|vatId|note)$/

export function typedIn({ values }: Pick<FormState, 'values'>): Typed {
  const kept = Object.entries(values).filter(([name]) => KEPT.test(name))
  return Object.fromEntries(
    kept.map(([name, [text = ''] = []]) => [name, text.slice(0, name === 'note' ? 2 * limits.note : 500)]),
  )
}

/** The form as it was left. A buyer who has signed in since gets their account's details for what they left blank. */
export function restoredForm(typed: Typed, customer: Customer | undefined): FormState {
  const fields = { ...typed, email: typed.email || customer?.email || '' }
  const form = { values: Object.fromEntries(Object.entries(fields).map(([name, text]) => [name, [text]])), errors: [] }
  const saved =
    typed[`${SHIPPING}line1`] || (typed[`${SHIPPING}name`] && !(`${SHIPPING}line1` in typed))
      ? undefined
      : customer?.addresses[0]
  return saved ? withAddress(form, saved) : form
}
