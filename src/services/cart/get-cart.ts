import { constant, type Read } from '../../db/read'
import { found } from '../../domain/errors'
import type { Shop } from '../shop'
import { cartBasis } from './cart-basis'
import { changeCart } from './change-cart'
import { presentCart, quoteCart } from './quote-cart'
import type { Cart, CartInput, CartKey } from './schemas'

/** `unsaved` prices the cart as it would be. It takes no discount code, since guesses must be counted. */
export function cartRead(
  shop: Shop,
  key: CartKey,
  unsaved: Omit<CartInput, 'discountCode'> = {},
): Read<Cart | undefined> {
  if (!key.id && !key.customerId) return constant(undefined)
  const changes = { ...unsaved, discountCode: undefined }
  return cartBasis(key, changes).map((basis) => {
    const cart = basis.cart && changeCart(basis.cart, changes, basis)
    return cart && presentCart(shop, cart, quoteCart(cart, basis, shop.now()), basis)
  })
}

export function findCart(shop: Shop, key: CartKey): Promise<Cart | undefined> {
  return shop.db.read(cartRead(shop, key))
}

export async function getCart(shop: Shop, key: CartKey): Promise<Cart> {
  return found(await findCart(shop, key), 'The cart')
}
