// What a buyer has typed into the checkout page, which stays with the cart until it has become an order.

import { sql } from 'drizzle-orm'
import { all } from '../../../db/read'
import { type FieldError, hasCode } from '../../../domain/core/errors'
import { placeOnly } from '../../../domain/sales/counter-sale'
import type { Place } from '../../../domain/sales/places'
import { assumedPlace } from '../../../domain/sales/selling-terms'
import { countriesReached, shippingAwaitsPlace, shippingLacksRegion } from '../../../domain/sales/shipping'
import { lacksRegion, REGION_UNKNOWN, regionProblem } from '../../../domain/sales/tax'
import { limitRate } from '../../core/limit-rate'
import type { Shop } from '../../core/shop'
import { type LocalParts, localTaxParts } from '../rules/local-tax-parts'
import { quoteWithRates } from './calculated-rates'
import { type CartBasis, cartBasis, type StoredCart } from './cart-basis'
import { changeCart } from './change-cart'
import { type Delivery, deliveryOf } from './delivery'
import { presentCart } from './quote-cart'
import type { Cart, CartInput, CartKey } from './schemas'
import { withVatCheck } from './vat-check'

export type Typed = NonNullable<StoredCart['typed']>

export type Unsaved = Pick<CartInput, 'email' | 'shippingAddress' | 'shippingMethodId' | 'vatId'>

/** What the address form must offer and ask for. */
export type AddressNeeds = {
  /** Undefined where any country will do. */
  countries?: string[]
  /** The parts on which tax or shipping depends in the chosen country. */
  priced: ('region' | 'postalCode' | 'city')[]
  /** A shipping method may still turn up, once the buyer gives a region or a postal code. */
  awaitsPlace: boolean
}

export type OpenCheckout = { cart: Cart; typed: Typed | null; needs: AddressNeeds; regionError?: string }

function regionErrorAt(place: Place, { needsAddress }: Delivery, basis: CartBasis): string | undefined {
  if (lacksRegion(basis.taxRates, place)) return regionProblem(place.region)
  if (!needsAddress || !shippingLacksRegion(basis.shippingMethods, place)) return undefined
  return place.region ? REGION_UNKNOWN : 'Is required.'
}

function regionErrorOf(cart: StoredCart, basis: CartBasis): string | undefined {
  const delivery = deliveryOf(cart, basis)
  const isPickup = delivery.requiresShipping && !delivery.needsAddress
  return cart.shippingAddress && !isPickup ? regionErrorAt(delivery.place, delivery, basis) : undefined
}

/** Whether tax or shipping depends on a region that the buyer has yet to give. */
export function mustNameRegion(cart: StoredCart, basis: CartBasis): boolean {
  return regionErrorOf(cart, basis) !== undefined
}

/** What the tax on goods that are not sent depends on, and the buyer has yet to give. */
export function missingLocalParts(cart: StoredCart, basis: CartBasis, local: LocalParts): FieldError[] {
  const { requiresShipping, place } = deliveryOf(cart, basis)
  const missing = requiresShipping ? [] : local.filter((part) => !place[part])
  return missing.map((part) => ({ field: `shippingAddress.${part}`, message: 'Is required.' }))
}

/** A project's rates may go anywhere, and so may goods that are not shipped. */
function countriesFor(shop: Shop, cart: StoredCart, basis: CartBasis): string[] | undefined {
  const isLimited = deliveryOf(cart, basis).requiresShipping && !shop.project.has('shippingRates')
  return isLimited ? countriesReached(basis.shippingMethods) : undefined
}

/** Where a buyer without an address starts: the country that prices were shown for, if the shop ships there. */
function firstCountry(key: CartKey, { settings }: CartBasis, offered: string[] | undefined): string {
  const likely = [assumedPlace(settings, key.shopper?.country)?.country, settings.country]
  return (
    likely.find((country) => country && (!offered || offered.includes(country))) ?? offered?.[0] ?? settings.country
  )
}

function readCheckout(shop: Shop, key: CartKey, unsaved: Unsaved): Promise<{ basis: CartBasis; local: LocalParts }> {
  return shop.db.read(all({ basis: cartBasis(key, unsaved), local: localTaxParts(unsaved.shippingAddress?.country) }))
}

type Visit = {
  unsaved?: Unsaved
  /** For a buyer who comes back: gives those details from the form as they left it. */
  restore?: (typed: Typed) => Unsaved
  /** Without it, VIES is not asked. */
  client?: string
}

/** Past the rate limit the page does less rather than fail, since it still has what the buyer typed. */
async function isWithinRate(shop: Shop, client: string): Promise<boolean> {
  try {
    await limitRate(shop, 'cart', client)
    return true
  } catch (error) {
    if (hasCode(error, 'rate_limited')) return false
    throw error
  }
}

/** The cart that can still be bought, priced as it would be with the details that are not saved yet. */
export async function findCheckout(
  shop: Shop,
  key: CartKey,
  { unsaved: given = {}, restore, client }: Visit = {},
): Promise<OpenCheckout | undefined> {
  if (!key.id && !key.customerId) return undefined
  const first = await readCheckout(shop, key, given)
  const stored = first.basis.cart
  if (!stored || stored.orderId || stored.lines.length === 0) return undefined
  const countries = countriesFor(shop, stored, first.basis)
  let unsaved = stored.typed && restore ? restore(stored.typed) : given
  if (!unsaved.shippingAddress && !stored.shippingAddress) {
    const country = firstCountry(key, first.basis, countries)
    const isAsRead =
      country === first.basis.settings.country && !assumedPlace(first.basis.settings, key.shopper?.country)
    if (!isAsRead) unsaved = { ...unsaved, shippingAddress: placeOnly({ country }) }
  }
  // Only the rates for the given place were read.
  const { basis, local } = unsaved === given ? first : await readCheckout(shop, key, unsaved)
  const unchecked = changeCart(stored, unsaved, basis)
  const mayAsk = unchecked.vatId && client && (await isWithinRate(shop, client))
  const changed = mayAsk ? await withVatCheck(shop, unchecked, basis.settings, unsaved) : unchecked
  // In a shop that delivers nothing, the page starts with its pickup selected.
  const delivers = shop.project.has('shippingRates') || basis.shippingMethods.some(({ pickup }) => !pickup)
  const shippingMethodId = changed.shippingMethodId ?? (delivers ? null : (basis.shippingMethods[0]?.id ?? null))
  const cart = { ...changed, shippingMethodId }
  const country = cart.shippingAddress?.country ?? basis.settings.country
  const byRegion = regionErrorAt({ country }, deliveryOf({ ...cart, shippingMethodId: null }, basis), basis)
  return {
    cart: presentCart(shop, cart, await quoteWithRates(shop, cart, basis), basis),
    typed: cart.typed,
    needs: {
      countries,
      priced: [...(byRegion ? (['region'] as const) : []), ...local],
      awaitsPlace: shippingAwaitsPlace(basis.shippingMethods, cart.shippingAddress ?? { country }),
    },
    regionError: regionErrorOf(cart, basis),
  }
}

export async function keepTyped(shop: Shop, cartId: string, typed: Typed, client: string): Promise<void> {
  if (!(await isWithinRate(shop, client))) return
  await shop.db.write([
    sql`UPDATE carts SET typed = ${JSON.stringify(typed)} WHERE id = ${cartId} AND order_id IS NULL`,
  ])
}
