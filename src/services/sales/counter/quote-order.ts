// Prices a staff order as a cart that is never stored, so that it cannot come out differently from a checkout.

import { sql } from 'drizzle-orm'
import { constant, selectRaw } from '../../../db/read'
import { requireScope } from '../../../domain/core/access'
import type { Address } from '../../../domain/core/address'
import { type FieldError, invalid, invalidFields } from '../../../domain/core/errors'
import { CUSTOM_SHIPPING, NO_PRODUCT, placeOnly } from '../../../domain/sales/counter-sale'
import { counterPlace } from '../../../domain/sales/tax'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { quoteWithRates } from '../cart/calculated-rates'
import { type CartBasis, cartBasis, type Offer, type StoredCart } from '../cart/cart-basis'
import { blankCart, changeCart } from '../cart/change-cart'
import { presentCart, type Quote, quoteCart, requireExactTotal } from '../cart/quote-cart'
import type { Cart } from '../cart/schemas'
import { withVatCheck } from '../cart/vat-check'
import { type OrderPreview, orderPreviewSchema, type StaffLine, type StaffOrderInput } from './schemas'

export type StaffQuote = {
  cart: StoredCart & { email: string; shippingAddress: Address }
  quote: Quote
  /** As it was read, with the catalog's own prices. */
  basis: CartBasis
}

type Account = { email: string; name: string }

function requireCoherent(input: StaffOrderInput): void {
  const { lines, shippingAddress, walkIn, shippingMethodId, customShipping } = input
  const errors: FieldError[] = lines.flatMap(({ variantId }, index) =>
    variantId && lines.findIndex((other) => other.variantId === variantId) < index
      ? { field: `lines.${index}.variantId`, message: 'Is already in another line. Raise its quantity instead.' }
      : [],
  )
  if (walkIn && shippingAddress) errors.push({ field: 'walkIn', message: 'Give this or a shipping address, not both.' })
  if (customShipping && shippingMethodId) {
    errors.push({ field: 'customShipping', message: 'Give this or a shipping method, not both.' })
  }
  if (customShipping && !shippingAddress) {
    errors.push({ field: 'shippingAddress', message: 'Is required for an order that is shipped.' })
  }
  if (errors.length > 0) throw invalidFields(errors)
}

/** A cart tells its lines apart by variant, so a custom line has an id of its own until it is priced. */
const keyOf = (line: StaffLine, index: number): string => line.variantId ?? `custom ${index}`

function offerFor(line: StaffLine, index: number, { offers }: CartBasis): Offer {
  if (line.variantId) {
    const offer = offers.get(line.variantId)
    if (!offer?.isForSale) throw invalid(`lines.${index}.variantId`, 'Is not a variant that is for sale.')
    return { ...offer, unitPrice: line.unitPrice ?? offer.unitPrice, isPriceFinal: line.unitPrice !== undefined }
  }
  return {
    variantId: keyOf(line, index),
    productId: NO_PRODUCT,
    productVersion: 0,
    productName: line.name ?? '',
    slug: '',
    isForSale: 1,
    sku: null,
    options: '{}',
    unitPrice: line.unitPrice ?? 0,
    compareAtPrice: null,
    taxClass: line.taxClass ?? 'standard',
    requiresShipping: 1,
    weightGrams: 0,
    available: null,
    imageUrl: null,
    categoryIds: '[]',
    isPriceFinal: true,
  }
}

/** The shop's own methods stay on offer whatever was chosen, so that staff can see what they would cost. */
async function quoteAsShipped(shop: Shop, cart: StoredCart, basis: CartBasis, input: StaffOrderInput): Promise<Quote> {
  const { shippingAddress, shippingMethodId, customShipping } = input
  const byMethod = await quoteWithRates(shop, cart, basis)
  if (byMethod.shippingMethod?.pickup) return byMethod
  if (shippingMethodId && !shippingAddress)
    throw invalid('shippingAddress', 'Is required for an order that is shipped.')
  if (shippingAddress && !customShipping && shippingMethodId !== null) return byMethod
  const anyParcel = { countries: [], pricePerKg: 0, freeAbove: null, minWeightGrams: null, maxWeightGrams: null }
  const delivered = { pickup: false, pickupAddress: null, pickupInstructions: null, pickupRegion: null }
  const shippingMethods = customShipping
    ? [
        {
          ...anyParcel,
          ...delivered,
          postalCodes: [],
          taxFollowsGoods: false,
          translations: null,
          id: CUSTOM_SHIPPING,
          ...customShipping,
          taxClass: customShipping.taxClass ?? 'standard',
        },
      ]
    : []
  // What staff say is shipped is, whatever the catalog says.
  const offers = new Map([...basis.offers].map(([id, offer]) => [id, { ...offer, requiresShipping: 1 as const }]))
  return {
    ...quoteCart(cart, { ...basis, offers, shippingMethods }, shop.now()),
    shippingOffers: byMethod.shippingOffers,
  }
}

export async function quoteStaffOrder(shop: Shop, input: StaffOrderInput): Promise<StaffQuote> {
  const { customerId, walkIn, lines } = input
  if (customerId) requireScope(shop.actor, 'customers:read')
  requireCoherent(input)
  await checkMetadata(shop, 'order', input.metadata)
  const [account] = await shop.db.read(
    customerId ? selectRaw<Account>(sql`SELECT email, name FROM customers WHERE id = ${customerId}`) : constant([]),
  )
  if (customerId && !account) throw invalid('customerId', 'Is not a customer of this shop.')

  const email = input.email ?? account?.email ?? ''
  const place = counterPlace(walkIn, await shop.settings())
  const shippingAddress =
    input.shippingAddress ?? placeOnly({ ...walkIn, name: walkIn?.name || account?.name, ...place })
  const wanted = lines.map((line, index) => ({ variantId: keyOf(line, index), quantity: line.quantity }))
  const changes = { ...input, email, shippingAddress, lines: wanted }
  // An id that no cart has keeps the customer's own cart out of it.
  const blank = blankCart(customerId)
  const basis = await shop.db.read(cartBasis({ id: blank.id, customerId }, changes))

  const offers = new Map(lines.map((line, index) => [keyOf(line, index), offerFor(line, index, basis)]))
  const changed = changeCart(blank, changes, { ...basis, offers })
  const cart = (await withVatCheck(shop, changed, basis.settings, input)) as StaffQuote['cart']
  if (!email && basis.discounts.some(({ maxUsesPerCustomer }) => maxUsesPerCustomer !== null)) {
    throw invalid('discountCode', 'Is limited for each customer, so the order needs a customer or an email address.')
  }
  const priced = await quoteAsShipped(shop, cart, { ...basis, offers }, input)
  const quote = {
    ...priced,
    lines: priced.lines.map((line, index) => ({ ...line, variantId: lines[index]?.variantId ?? NO_PRODUCT })),
  }
  requireExactTotal(quote)
  return { cart, quote, basis }
}

export function presentAsCart(shop: Shop, { cart, quote, basis }: StaffQuote): Cart {
  const shown = presentCart(shop, cart, quote, basis)
  const lines = shown.lines.map((line, index) =>
    line.variantId === NO_PRODUCT ? { ...line, id: `custom_${index + 1}`, productId: null, url: null } : line,
  )
  return { ...shown, lines }
}

/** Like a cart, it tells of a shortage or a code that does not apply, rather than refuse. */
export async function previewOrder(shop: Shop, input: StaffOrderInput): Promise<OrderPreview> {
  return orderPreviewSchema.parse(presentAsCart(shop, await quoteStaffOrder(shop, input)))
}
