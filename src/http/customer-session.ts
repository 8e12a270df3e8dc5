import { endSession, type NewSession } from '../services/people/accounts/sessions'
import { customerActor, customerOfSession } from '../services/people/customers/get-customer'
import type { Customer } from '../services/people/customers/schemas'
import type { SignedIn } from '../services/people/customers/sign-in-customer'
import { findFilledCart } from '../services/sales/cart/keep-available'
import { mergeCarts } from '../services/sales/cart/merge-carts'
import { accessRule } from './access'
import { forgetGuestCart, guestCartId, showCartCount } from './cart-cookies'
import type { Context } from './context'
import { clearCookie, readSignedCookie, writeSignedCookie } from './cookies'

const CUSTOMER_COOKIE = 'customer_session'

declare module 'hono' {
  interface ContextVariableMap {
    customer: Customer | undefined
  }
}

async function identifyCustomer(c: Context): Promise<undefined> {
  const token = await readSignedCookie(c, CUSTOMER_COOKIE)
  const customer = token ? await customerOfSession(c.var.shop, token) : undefined
  if (!customer) return
  c.set('customer', customer)
  c.var.shop.actor = customerActor(customer)
}

/** For a public page that differs for a signed-in customer. Catalog pages never ask, so that they can be cached. */
export const anyShopper = accessRule('public', identifyCustomer)

function redirectToSignIn(c: Context): Response {
  const { pathname, search } = new URL(c.req.url)
  const next = c.req.method === 'GET' ? pathname + search : undefined
  return c.redirect(c.var.shop.paths.to('/customers/login', { next }), 303)
}

export const customersOnly = accessRule('customer', async (c) => {
  await identifyCustomer(c)
  return c.var.customer ? undefined : redirectToSignIn(c)
})

export function signedInCustomer(c: Context): Customer {
  if (!c.var.customer) throw new Error('signedInCustomer needs customersOnly before it')
  return c.var.customer
}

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
