import { constant, type Read } from '../../../db/read'
import { found } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { cartBasis } from './cart-basis'
import { presentCart, quoteCart } from './quote-cart'
import type { Cart, CartKey } from './schemas'

export function cartRead(shop: Shop, key: CartKey): Read<Cart | undefined> {
  if (!key.id && !key.customerId) return constant(undefined)
  return cartBasis(key).map(
    (basis) => basis.cart && presentCart(shop, basis.cart, quoteCart(basis.cart, basis, shop.now()), basis),
  )
}

export function findCart(shop: Shop, key: CartKey): Promise<Cart | undefined> {
  return shop.db.read(cartRead(shop, key))
}

export async function getCart(shop: Shop, key: CartKey): Promise<Cart> {
  return found(await findCart(shop, key), 'The cart')
}
