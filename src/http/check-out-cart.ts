import { getCart } from '../services/sales/cart/get-cart'
import type { CartKey } from '../services/sales/cart/schemas'
import { placeOrder } from '../services/sales/orders/place-order'
import type { CheckoutInput, PlacedOrder } from '../services/sales/orders/schemas'
import { type Context, clientOf } from './context'

/** A customer who names no email address, here or in the cart, orders under their account's. */
export async function checkOutCart(c: Context, key: CartKey, input: CheckoutInput): Promise<PlacedOrder> {
  const { shop, customer } = c.var
  const email = customer && !input.email ? ((await getCart(shop, key)).email ?? customer.email) : input.email
  return placeOrder(shop, { key, input: { ...input, email }, client: clientOf(c) })
}
