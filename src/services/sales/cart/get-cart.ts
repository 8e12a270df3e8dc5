import { constant, type Read } from '../../../db/read'
import { found } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { quoteWithRates } from './calculated-rates'
import { cartBasis } from './cart-basis'
import { presentCart, quoteCart } from './quote-cart'
import type { Cart, CartKey } from './schemas'
import { withShownStock } from './shown-stock'

/** For what the cart holds. Its shipping leaves out the project's calculated rates. */
export function cartRead(shop: Shop, key: CartKey): Read<Cart | undefined> {
  if (!key.id && !key.customerId) return constant(undefined)
  return cartBasis(key).map((basis) => {
    if (!basis.cart) return undefined
    const quote = withShownStock(quoteCart(basis.cart, basis, shop.now()), shop.actor, basis.settings)
    return presentCart(shop, basis.cart, quote, basis)
  })
}

export async function findCart(shop: Shop, key: CartKey): Promise<Cart | undefined> {
  const basis = await shop.db.read(key.id || key.customerId ? cartBasis(key) : constant(undefined))
  return basis?.cart && presentCart(shop, basis.cart, await quoteWithRates(shop, basis.cart, basis), basis)
}

export async function getCart(shop: Shop, key: CartKey): Promise<Cart> {
  return found(await findCart(shop, key), 'The cart')
}
