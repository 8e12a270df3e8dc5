import type { Address } from '../../domain/address'
import type { FormReader } from '../../http/form-reader'
import { readAddress } from '../../http/read-address'
import { toAddress } from '../../services/address'
import type { CartInput } from '../../services/cart/schemas'
import { country, email } from '../../services/fields'
import type { FormState } from '../../views/components/form-state'

const SHIPPING = 'shippingAddress.'

export function readCheckout(form: FormReader): Record<string, unknown> {
  return {
    email: form.raw('email'),
    shippingAddress: readAddress(form, SHIPPING),
    billingAddress: form.checked('otherBilling') ? readAddress(form, 'billingAddress.') : null,
    shippingMethodId: form.text('shippingMethodId') ?? null,
    note: form.text('note') ?? null,
    paymentMethod: form.text('paymentMethod'),
    expectedTotal: form.integer('expectedTotal'),
  }
}

/** As much of an unfinished form as prices depend on. */
export function pricedPart({ values }: FormState): CartInput {
  const typed = (name: string): string | undefined => values[name]?.[0]?.trim()
  const land = country.safeParse(typed(`${SHIPPING}country`)).data
  const region = typed(`${SHIPPING}region`)?.slice(0, 100)
  return {
    email: email.safeParse(typed('email')).data,
    shippingAddress: land ? { name: '', line1: '', city: '', country: land, region } : undefined,
    shippingMethodId: typed('shippingMethodId'),
  }
}

export function withAddress(form: FormState, address: Address): FormState {
  const fields = Object.entries(toAddress(address)).map(([name, value]) => [SHIPPING + name, [value ?? '']])
  return { ...form, values: { ...form.values, ...Object.fromEntries(fields) } }
}
