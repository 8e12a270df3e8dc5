import { endSession, type NewSession } from '../services/people/accounts/sessions'
import type { SignedIn } from '../services/people/customers/sign-in-customer'
import { findFilledCart } from '../services/sales/cart/keep-available'
import { mergeCarts } from '../services/sales/cart/merge-carts'
import { accessRule, allow } from './access'
import { forgetGuestCart, guestCartId, showCartCount } from './cart-cookies'
import type { Context } from './context'
import { clearCookie, readSignedCookie, writeSignedCookie } from './cookies'
import { actAsCustomer, CUSTOMER_COOKIE } from './current-customer'

export { signedInCustomer } from './current-customer'

/** For a public page that differs for a signed-in customer. Catalog pages never ask, so that they can be cached. */
export const anyShopper = accessRule('public', actAsCustomer)

export const customersOnly = allow('customer')

export function setCustomerCookie(c: Context, { token, expiresAt }: NewSession): Promise<void> {
  return writeSignedCookie(c, CUSTOMER_COOKIE, token, expiresAt)
}

/** Signs the browser in, and moves what it had in a guest's cart into the customer's own. */
export async function enterAsCustomer(c: Context, { actor, session }: SignedIn): Promise<void> {
  const { shop } = c.var
  shop.actor = actor
  await setCustomerCookie(c, session)
  const guestCart = await guestCartId(c)
  if (guestCart) {
    await mergeCarts(shop, guestCart, actor.id)
    forgetGuestCart(c)
  }
  showCartCount(c, await findFilledCart(shop, { customerId: actor.id }))
}

export async function signOutCustomer(c: Context): Promise<void> {
  const token = await readSignedCookie(c, CUSTOMER_COOKIE)
  if (token) await endSession(c.var.shop, token)
  clearCookie(c, CUSTOMER_COOKIE)
  showCartCount(c, undefined)
}
