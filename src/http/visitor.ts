// The cart and the orders of whoever sent a request, for a project's routes. Input is checked as the API checks it.

import type { z } from 'zod'
import { parse } from '../services/core/fields'
import type { Page } from '../services/core/paging'
import * as carts from '../services/sales/cart/edit-cart'
import { findCart } from '../services/sales/cart/get-cart'
import { addedLineInput, type Cart, type CartKey, cartInput } from '../services/sales/cart/schemas'
import { type Buyer, getOwnOrder } from '../services/sales/orders/get-order'
import { listOrders } from '../services/sales/orders/list-orders'
import { checkoutInput, type Order, orderQuery, type PlacedOrder } from '../services/sales/orders/schemas'
import { shopperOf } from './audience'
import { closeCartCookies, guestCartId, rememberCart } from './cart-cookies'
import { checkOutCart } from './check-out-cart'
import { type Context, clientOf } from './context'
import { actAsCustomer, currentCustomer } from './current-customer'

/** In the API a guest has no cookie, and names their cart. */
export type WhichCart = { cartId?: string }

async function keyOf(c: Context, { cartId }: WhichCart): Promise<CartKey> {
  // So that the order's timeline names the customer. Staff who are also customers stay staff.
  if (c.var.shop.actor.type === 'guest') await actAsCustomer(c)
  const customer = await currentCustomer(c)
  const shopper = c.var.takesCookies && (await shopperOf(c))
  if (customer) return { customerId: customer.id, shopper }
  return { id: cartId ?? (c.var.takesCookies && (await guestCartId(c))), shopper }
}

async function remembered(c: Context, cart: Cart): Promise<Cart> {
  if (c.var.takesCookies) await rememberCart(c, cart)
  return cart
}

/** Undefined until the visitor has a cart, and again once it has become an order. */
export async function currentCart(c: Context, which: WhichCart = {}): Promise<Cart | undefined> {
  const cart = await findCart(c.var.shop, await keyOf(c, which))
  return cart?.orderId ? undefined : cart
}

/** Starts a cart if the visitor has none. It refuses more than is in stock. */
export async function addToCart(
  c: Context,
  line: z.input<typeof addedLineInput>,
  which: WhichCart = {},
): Promise<Cart> {
  return remembered(
    c,
    await carts.addToCart(c.var.shop, await keyOf(c, which), parse(addedLineInput, line), clientOf(c)),
  )
}

/** Takes what `PATCH /carts/{id}` takes, and starts a cart if the visitor has none. */
export async function updateCart(c: Context, input: z.input<typeof cartInput>, which: WhichCart = {}): Promise<Cart> {
  return remembered(c, await carts.saveCart(c.var.shop, await keyOf(c, which), parse(cartInput, input), clientOf(c)))
}

/** Takes what `POST /carts/{id}/checkout` takes. With `cartId`, a repeat gives a customer the same order too. */
export async function checkOut(
  c: Context,
  input: z.input<typeof checkoutInput>,
  which: WhichCart = {},
): Promise<PlacedOrder> {
  const checked = parse(checkoutInput, input)
  const order = await checkOutCart(c, { id: which.cartId, ...(await keyOf(c, which)) }, checked)
  if (c.var.takesCookies && !(checked.keepCart && order.paymentUrl)) await closeCartCookies(c)
  return order
}

/** The signed-in customer's order, or the one whose token is given. Anyone else's is not found. */
export async function getVisitorOrder(
  c: Context,
  id: string,
  { token }: Pick<Buyer, 'token'> = {},
): Promise<PlacedOrder> {
  return getOwnOrder(c.var.shop, id, { token, customerId: (await currentCustomer(c))?.id })
}

/** Newest first. A guest has none. */
export async function listVisitorOrders(
  c: Context,
  query: Omit<z.input<typeof orderQuery>, 'customerId'> = {},
): Promise<Page<Order>> {
  const checked = parse(orderQuery, query)
  const customer = await currentCustomer(c)
  return customer ? listOrders(c.var.shop, { ...checked, customerId: customer.id }) : { data: [], next: null }
}
