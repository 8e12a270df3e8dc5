import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { HOUR_MS, MINUTE_MS } from '../domain/core/durations'
import type { Cart, CartKey } from '../services/sales/cart/schemas'
import { shopperOf } from './audience'
import type { Context } from './context'
import { clearCookie, cookieOptions, readSignedCookie, writeSignedCookie } from './cookies'

const CART_COOKIE = 'cart'
const COUNT_COOKIE = 'cart_count'
const CARD_ORDER_COOKIE = 'card_order'
const CARD_ORDER_MS = HOUR_MS
const REPEAT_WINDOW_MS = 10 * MINUTE_MS
const KEPT_SECONDS = 30 * 86_400

export function guestCartId(c: Context): Promise<string | undefined> {
  return readSignedCookie(c, CART_COOKIE)
}

/** A customer's cart follows their account. A guest's is the one in their cookie. */
export async function cartKeyOf(c: Context): Promise<CartKey> {
  const shopper = await shopperOf(c)
  return c.var.customer ? { customerId: c.var.customer.id, shopper } : { id: await guestCartId(c), shopper }
}

/** Catalog pages are shared between visitors, so their script takes the header's count from this cookie. */
export function showCartCount(c: Context, cart: Cart | undefined): void {
  const count = cart && !cart.orderId ? cart.lines.reduce((sum, { quantity }) => sum + quantity, 0) : 0
  if (count === Number(getCookie(c, COUNT_COOKIE) ?? 0)) return
  const options = { ...cookieOptions(c), httpOnly: false }
  if (count === 0) deleteCookie(c, COUNT_COOKIE, options)
  else setCookie(c, COUNT_COOKIE, String(count), { ...options, maxAge: KEPT_SECONDS })
}

export async function rememberCart(c: Context, cart: Cart): Promise<void> {
  showCartCount(c, cart)
  if (!c.var.customer) await writeSignedCookie(c, CART_COOKIE, cart.id, c.var.shop.now() + KEPT_SECONDS * 1000)
}

/** The id outlives the checkout only long enough for a repeat of the form to find its order. */
export async function closeCartCookies(c: Context): Promise<void> {
  showCartCount(c, undefined)
  if (await cardOrderPath(c)) clearCookie(c, CARD_ORDER_COOKIE)
  const id = await guestCartId(c)
  if (id) await writeSignedCookie(c, CART_COOKIE, id, c.var.shop.now() + REPEAT_WINDOW_MS)
}

/** After paying, Back leads to a checkout whose cart is gone, and a guest may have no other way to the order yet. */
export function rememberCardOrder(c: Context, path: string): Promise<void> {
  return writeSignedCookie(c, CARD_ORDER_COOKIE, path, c.var.shop.now() + CARD_ORDER_MS)
}

export function cardOrderPath(c: Context): Promise<string | undefined> {
  return readSignedCookie(c, CARD_ORDER_COOKIE)
}

export function forgetGuestCart(c: Context): void {
  clearCookie(c, CART_COOKIE)
}
