import type { Address } from '../../domain/core/address'
import { limits } from '../../domain/core/limits'
import { placeOnly } from '../../domain/sales/counter-sale'
import type { FormReader } from '../../http/form-reader'
import { readAddress } from '../../http/read-address'
import { addressInput, toAddress } from '../../services/core/address'
import { country, email } from '../../services/core/fields'
import type { Customer } from '../../services/people/customers/schemas'
import type { Typed } from '../../services/sales/cart/checkout-details'
import type { CartInput } from '../../services/sales/cart/schemas'
import { checkoutInput } from '../../services/sales/orders/schemas'
import type { FormState } from '../../views/components/form-state'

const SHIPPING = 'shippingAddress.'

const withoutDelivery = checkoutInput.extend({
  shippingAddress: addressInput
    .pick({ name: true, country: true, region: true, phone: true })
    .strip()
    .transform(placeOnly),
})

/** The form only says which fields to check first. `placeOrder` decides whether an address is needed. */
export function checkoutSchemaFor(form: FormReader): typeof checkoutInput | typeof withoutDelivery {
  const isPickup = form.separated('pickupIds').includes(form.text('shippingMethodId') ?? '')
  return isPickup || form.checked('nothingToShip') ? withoutDelivery : checkoutInput
}

export function readCheckout(form: FormReader): Record<string, unknown> {
  return {
    email: form.raw('email'),
    shippingAddress: readAddress(form, SHIPPING),
    billingAddress: form.checked('otherBilling') ? readAddress(form, 'billingAddress.') : null,
    shippingMethodId: form.text('shippingMethodId') ?? null,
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
  const address = {
    name: part('name'),
    line1: part('line1'),
    line2: part('line2') || null,
    city: part('city'),
    region: part('region', 100) || null,
    postalCode: part('postalCode', 30) || null,
    phone: part('phone', 40) || null,
  }
  return {
    email: email.safeParse(typed('email')).data,
    shippingAddress: land ? { ...address, country: land } : undefined,
    shippingMethodId: typed('shippingMethodId'),
  }
}

export function withAddress(form: FormState, address: Address): FormState {
  const fields = Object.entries(toAddress(address)).map(([name, value]) => [SHIPPING + name, [value ?? '']])
  return { ...form, values: { ...form.values, ...Object.fromEntries(fields) } }
}

/** The form's fields that are worth keeping for a buyer who comes back. */
const KEPT =
  /^(?:email|(?:shipping|billing)Address\.(?:name|line[12]|city|region|postalCode|country|phone)|shippingMethodId|paymentMethod|otherBilling|saveAddress|note)$/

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
