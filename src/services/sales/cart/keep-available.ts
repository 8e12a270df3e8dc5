import type { Shop } from '../../core/shop'
import { findCheckout } from './checkout-details'
import { setCartLines } from './edit-cart'
import type { Cart, CartKey } from './schemas'

/** The cart that can still be bought: not one that has been checked out, or is empty. */
export async function findFilledCart(shop: Shop, key: CartKey): Promise<Cart | undefined> {
  return (await findCheckout(shop, key))?.cart
}

/** Lowers each line that would stop a checkout to what is left of it. */
export async function keepAvailable(shop: Shop, key: CartKey, client: string): Promise<void> {
  const cart = await findFilledCart(shop, key)
  const lines = (cart?.lines ?? [])
    .filter(({ problem }) => problem)
    .map(({ variantId, problem, available }) => ({
      variantId,
      quantity: problem === 'out_of_stock' ? (available ?? 0) : 0,
    }))
  if (lines.length > 0) await setCartLines(shop, key, lines, client)
}
