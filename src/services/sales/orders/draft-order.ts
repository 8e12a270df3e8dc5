// Decides whether a cart may become an order, and what that order is. Nothing here reads or writes.

import { invalidFields, refused, type ShopError } from '../../../domain/core/errors'
import { newId, newToken } from '../../../domain/core/ids'
import { NOTHING_BOOKED } from '../../../domain/sales/books'
import { NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { DISCOUNT_MESSAGES } from '../../../domain/sales/discounts'
import { manualPaymentIn } from '../../../domain/sales/manual-payment'
import { toOrderPickup } from '../../../domain/sales/pickup'
import type { CartBasis, Offer, StoredCart } from '../cart/cart-basis'
import { orderAddresses } from '../cart/delivery'
import { type Quote, type QuotedLine, requireExactTotal, requireShippingMethod } from '../cart/quote-cart'
import { isCapped } from '../cart/shown-stock'
import { holdFor } from './payment-methods'
import type { CheckoutInput } from './schemas'
import type { StoredLine, StoredOrder } from './stored-order'

export type Checkout = {
  cart: StoredCart
  quote: Quote
  basis: CartBasis
  input: CheckoutInput
  customerId: string | undefined
  clientKey: string | null
  now: number
}

function requireDetails(cart: StoredCart, { delivery }: Quote): Omit<Delivery, 'shippingMethod'> {
  const { lines, email } = cart
  const shippingAddress = cart.shippingAddress ?? !delivery.needsAddress
  if (lines.length > 0 && email && shippingAddress) return { email, ...orderAddresses(cart, delivery) }
  const missing = Object.entries({ lines: lines.length, email, shippingAddress }).filter(([, value]) => !value)
  throw invalidFields(
    missing.map(([field]) => ({ field, message: field === 'lines' ? 'The cart is empty.' : 'Is required.' })),
  )
}

function describeShortage(quote: Quote, line: QuotedLine): string {
  const { name, available, problem } = line
  if (problem === 'not_for_sale') return `"${name}" is no longer for sale.`
  if (isCapped(quote, line)) return `"${name}" has fewer than that in stock.`
  return available ? `"${name}" has only ${available} left.` : `"${name}" is sold out.`
}

export function requireStock(quote: Quote): void {
  const short = quote.lines.filter(({ problem }) => problem)
  if (short.length === 0) return
  const sentences = short.slice(0, 5).map((line) => describeShortage(quote, line))
  throw refused('out_of_stock', sentences.join(' '), {
    lines: short.map(({ variantId, name, quantity, available, problem }) => ({
      lineId: variantId,
      variantId,
      name,
      requested: quantity,
      available,
      problem,
    })),
  })
}

/** A buyer who agrees to the total without a code that no longer works gets the order without it. */
export function requireAgreedTotal({ totals, discountProblem }: Quote, expectedTotal: number): void {
  if (totals.total === expectedTotal) return
  const extra = { total: totals.total, totals }
  if (!discountProblem) throw refused('total_changed', 'The total has changed. Check it, then confirm again.', extra)
  const message = `${DISCOUNT_MESSAGES[discountProblem]} Check the total without it, then confirm again.`
  throw refused('discount_unavailable', message, { ...extra, discountProblem })
}

function toLine(
  orderId: string,
  { offer, available: _, problem: __, levies, ...line }: QuotedLine,
  position: number,
): StoredLine {
  const { productId, sku, imageUrl } = offer as Offer
  return {
    id: `${orderId}_${position + 1}`,
    ...line,
    orderId,
    position,
    productId,
    sku,
    imageUrl,
    levies: levies ?? null,
  }
}

export function noShippingMethod(): ShopError {
  return refused('no_shipping_method', 'No shipping method can take this cart to that address.')
}

export function draftOrder(checkout: Checkout): StoredOrder {
  const { cart, quote, input } = checkout
  const details = requireDetails(cart, quote)
  requireStock(quote)
  const shippingMethod = quote.delivery.requiresShipping ? quote.shippingMethod : { id: NO_SHIPPING, name: '' }
  if (!shippingMethod) throw noShippingMethod()
  requireShippingMethod(quote, input.shippingMethodId)
  requireExactTotal(quote)
  requireAgreedTotal(quote, input.expectedTotal)
  return newOrder(checkout, { ...details, shippingMethod })
}

type Terms = Omit<Checkout, 'input'> & { input: Pick<CheckoutInput, 'paymentMethod' | 'language'> }
type Delivery = Pick<StoredOrder, 'email' | 'shippingAddress' | 'billingAddress'> & {
  shippingMethod: { id: string; name: string }
}

/** It checks nothing. The order's number is 0 until the database has given it one. */
export function newOrder(terms: Terms, { shippingMethod, ...details }: Delivery): StoredOrder {
  const { cart, quote, basis, input, customerId, clientKey, now } = terms
  const { settings } = basis
  const { discount, totals } = quote
  const id = newId('ord')
  const isFree = totals.total === 0
  return {
    number: 0,
    id,
    version: 1,
    createdAt: now,
    updatedAt: now,
    status: 'open',
    cancelReason: null,
    paymentStatus: isFree ? 'paid' : 'pending',
    fulfillmentStatus: 'unfulfilled',
    amountPaid: 0,
    amountRefunded: 0,
    balance: totals.total,
    booked: NOTHING_BOOKED,
    predatesBooks: false,
    importedName: null,
    importedNumber: null,
    canceledAt: null,
    holdExpiresAt: isFree ? null : now + holdFor(input.paymentMethod, settings),
    clientKey: isFree ? null : clientKey,
    customerId: customerId ?? null,
    ...details,
    currency: quote.terms.currency,
    conversion: quote.terms.conversion ?? null,
    taxTreatment: quote.terms.taxTreatment,
    shippingLevies: quote.shippingLevies ?? null,
    pricesIncludeTax: settings.pricesIncludeTax,
    ...totals,
    shippingTax: quote.shipping.tax,
    paymentMethod: input.paymentMethod,
    manualPaymentName:
      input.paymentMethod === 'manual' ? manualPaymentIn(settings, input.language).manualPaymentName : null,
    cardSessions: [],
    discountId: discount?.id ?? null,
    discountCode: discount?.code ?? null,
    discounts: quote.discounts,
    usesDiscount: discount !== undefined,
    token: newToken(),
    language: input.language || null,
    shippingMethodId: shippingMethod.id,
    shippingMethodName: shippingMethod.name,
    taxes: quote.taxes,
    pickup: quote.shippingMethod?.pickup ? toOrderPickup(quote.shippingMethod.pickup) : null,
    note: cart.note,
    metadata: cart.metadata,
    lines: quote.lines.map((line, position) => toLine(id, line, position)),
    payments: [],
    refunds: [],
    fulfillments: [],
    returns: [],
  }
}

function termsOf(order: StoredOrder): string {
  const { email, shippingAddress, billingAddress, shippingMethodId, paymentMethod, discountId, note, total } = order
  const lines = order.lines.map(({ variantId, quantity, total }) => [variantId, quantity, total])
  return JSON.stringify([
    lines,
    total,
    email,
    shippingAddress,
    billingAddress,
    shippingMethodId,
    paymentMethod,
    discountId,
    note,
    order.metadata,
    order.currency,
    order.taxTreatment?.vatId,
  ])
}

/** Whether a buyer who checks out again asks for just what they have already ordered. */
export function isSameOrder(earlier: StoredOrder, draft: StoredOrder): boolean {
  return termsOf(earlier) === termsOf(draft)
}
