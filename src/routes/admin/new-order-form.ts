// The form for a new order holds the whole draft, so nothing is stored until the order is made.

import type { TypedAddress } from '../../domain/core/address'
import { conversionTo } from '../../domain/core/currencies'
import { limits } from '../../domain/core/limits'
import { CUSTOM_SHIPPING } from '../../domain/sales/counter-sale'
import type { FormReader } from '../../http/form-reader'
import { checkAddress, readAddress } from '../../http/read-address'
import type { Settings } from '../../services/core/settings/schemas'
import type { Customer } from '../../services/people/customers/schemas'
import { type DraftValues, lineCountOf } from '../../views/admin/orders/new-order-lines'

const LINE_FIELDS = ['variantId', 'label', 'name', 'quantity', 'unitPrice', 'taxClass']

type TypedLine = Record<string, string | undefined>

function linesIn(values: DraftValues): TypedLine[] {
  return Array.from({ length: lineCountOf(values) }, (_, index) =>
    Object.fromEntries(LINE_FIELDS.map((field) => [field, values[`lines.${index}.${field}`]?.[0]])),
  )
}

function withLines(values: DraftValues, lines: TypedLine[]): DraftValues {
  const typed = lines
    .slice(0, limits.cartLines)
    .flatMap((line, index) => LINE_FIELDS.map((field) => [`lines.${index}.${field}`, [line[field] ?? '']]))
  return Object.fromEntries([...Object.entries(values).filter(([name]) => !name.startsWith('lines.')), ...typed])
}

export function addVariant(values: DraftValues, { id, name }: { id: string; name: string }): DraftValues {
  const lines = linesIn(values)
  const known = lines.find(({ variantId }) => variantId === id)
  if (known) known.quantity = String((Number(known.quantity) || 0) + 1)
  else lines.push({ variantId: id, label: name, quantity: '1' })
  return { ...withLines(values, lines), productSearch: [''] }
}

export function addCustomLine(values: DraftValues): DraftValues {
  return withLines(values, [...linesIn(values), { quantity: '1', taxClass: 'standard' }])
}

export function removeLine(values: DraftValues, index: number): DraftValues {
  return withLines(
    values,
    linesIn(values).filter((_, other) => other !== index),
  )
}

export function chooseCustomer(values: DraftValues, { id, email, name, addresses }: Customer): DraftValues {
  const { id: _, isDefault: __, ...address } = addresses[0] ?? { id, isDefault: true, name }
  return {
    ...values,
    'shippingAddress.company': [''],
    ...Object.fromEntries(Object.entries(address).map(([field, text]) => [`shippingAddress.${field}`, [text ?? '']])),
    customerId: [id],
    customerName: [name],
    customerSearch: [''],
    email: [email],
  }
}

function readLine(form: FormReader, index: number, settings: Settings): object {
  const field = (name: string): string => `lines.${index}.${name}`
  const variantId = form.text(field('variantId'))
  return {
    quantity: form.integer(field('quantity'), settings.locale),
    unitPrice: form.money(field('unitPrice'), settings),
    ...(variantId ? { variantId } : { name: form.text(field('name')), taxClass: form.text(field('taxClass')) }),
  }
}

/** The address fields serve a counter sale too, which has at most a name, a phone and the place that decides its tax. */
export function readNewOrder(form: FormReader, own: Settings, { isDraft = false } = {}): Record<string, unknown> {
  const currency = form.text('currency')
  const settings = { ...own, currency: conversionTo(currency, own)?.code ?? own.currency }
  const shipping = form.text('shippingMethodId')
  const address = readAddress(form, 'shippingAddress.')
  const billingAddress = readAddress(form, 'billingAddress.')
  const { name, phone, country, region } = address
  const hasAddress =
    shipping === CUSTOM_SHIPPING || address.line1 || address.line2 || address.city || address.postalCode
  const { country: _, ...typedBilling } = billingAddress
  const checked = (typed: TypedAddress, prefix: string): TypedAddress =>
    isDraft ? typed : checkAddress(form, typed, prefix)
  return {
    lines: linesIn(form.typed()).map((_line, index) => readLine(form, index, settings)),
    customerId: form.text('customerId'),
    email: form.text('email'),
    ...(hasAddress
      ? { shippingAddress: checked(address, 'shippingAddress.') }
      : { walkIn: { name, phone, country, region } }),
    billingAddress: Object.values(typedBilling).some(Boolean) ? checked(billingAddress, 'billingAddress.') : undefined,
    ...(shipping === CUSTOM_SHIPPING
      ? {
          customShipping: {
            name: form.text('customShipping.name'),
            price: form.money('customShipping.price', settings),
          },
        }
      : { shippingMethodId: shipping ?? null }),
    discountCode: form.text('discountCode'),
    currency,
    vatId: form.text('vatId'),
    note: form.text('note'),
    payment: form.text('payment'),
    fulfilled: form.checked('fulfilled'),
    expectedTotal: form.integer('expectedTotal'),
  }
}
