// What a buyer has typed into the checkout page, which stays with the cart until it has become an order.

import { sql } from 'drizzle-orm'
import { hasCode } from '../../../domain/core/errors'
import { lacksRegion } from '../../../domain/sales/tax'
import { limitRate } from '../../core/limit-rate'
import type { Shop } from '../../core/shop'
import { quoteWithRates } from './calculated-rates'
import { type CartBasis, cartBasis, type StoredCart } from './cart-basis'
import { changeCart } from './change-cart'
import { deliveryOf } from './delivery'
import { presentCart } from './quote-cart'
import type { Cart, CartInput, CartKey } from './schemas'

export type Typed = NonNullable<StoredCart['typed']>

export type OpenCheckout = { cart: Cart; typed: Typed | null; lacksRegion: boolean }

/** Whether the tax depends on a region that the buyer has yet to give. */
export function mustNameRegion(cart: StoredCart, basis: CartBasis): boolean {
  const { requiresShipping, needsAddress, place } = deliveryOf(cart, basis)
  const isPickup = requiresShipping && !needsAddress
  return cart.shippingAddress !== null && !isPickup && lacksRegion(basis.taxRates, place)
}

/** The cart that can still be bought, priced as it would be with the details that are not saved yet. */
export async function findCheckout(
  shop: Shop,
  key: CartKey,
  unsaved: Pick<CartInput, 'email' | 'shippingAddress' | 'shippingMethodId'> = {},
): Promise<OpenCheckout | undefined> {
  if (!key.id && !key.customerId) return undefined
  const basis = await shop.db.read(cartBasis(key, unsaved))
  if (!basis.cart || basis.cart.orderId || basis.cart.lines.length === 0) return undefined
  const changed = changeCart(basis.cart, unsaved, basis)
  // In a shop that delivers nothing, the page starts with its pickup selected.
  const delivers = shop.project.has('shippingRates') || basis.shippingMethods.some(({ pickup }) => !pickup)
  const shippingMethodId = changed.shippingMethodId ?? (delivers ? null : (basis.shippingMethods[0]?.id ?? null))
  const cart = { ...changed, shippingMethodId }
  return {
    cart: presentCart(shop, cart, await quoteWithRates(shop, cart, basis), basis),
    typed: cart.typed,
    lacksRegion: mustNameRegion(cart, basis),
  }
}

/** Past the rate limit it saves nothing rather than fail, since the buyer's page still has what they typed. */
export async function keepTyped(shop: Shop, cartId: string, typed: Typed, client: string): Promise<void> {
  try {
    await limitRate(shop, 'cart', client)
  } catch (error) {
    if (hasCode(error, 'rate_limited')) return
    throw error
  }
  await shop.db.write([
    sql`UPDATE carts SET typed = ${JSON.stringify(typed)} WHERE id = ${cartId} AND order_id IS NULL`,
  ])
}
