// Who the customer is: by a bearer token anywhere, and by a cookie on pages only.
import { ShopError } from '../domain/core/errors'
import type { Customer } from '../services/people/customers/schemas'
import type { Context } from './context'
import { readSignedCookie } from './cookies'

export const CUSTOMER_COOKIE = 'customer_session'
/** Tells a customer's token from a key, so that neither is ever looked up as the other. */
export const TOKEN_PREFIX = 'wsc_'

declare module 'hono' {
  interface ContextVariableMap {
    customer: Customer | undefined
    /** The secret of the session by which `customer` is known. */
    customerSession: string | undefined
  }
}

// On demand, because it would add the validation library to the Worker's start-up.
const loadCustomers = () => import('../services/people/customers/get-customer')

async function resumeSession(c: Context, session: string): Promise<void> {
  const customer = await (await loadCustomers()).customerOfSession(c.var.shop, session)
  if (!customer) return
  c.set('customer', customer)
  c.set('customerSession', session)
}

/** Does not change who is acting, so a member of staff who is also a customer stays staff. */
export async function currentCustomer(c: Context): Promise<Customer | undefined> {
  c.set('isPersonal', true)
  const session = !c.var.customer && c.var.takesCookies && (await readSignedCookie(c, CUSTOMER_COOKIE))
  if (session) await resumeSession(c, session)
  return c.var.customer
}

/** From here on the request acts as the signed-in customer, if there is one. */
export async function actAsCustomer(c: Context): Promise<undefined> {
  const customer = await currentCustomer(c)
  if (customer) c.var.shop.actor = (await loadCustomers()).customerActor(customer)
}

export async function identifyByToken(c: Context, token: string): Promise<void> {
  await resumeSession(c, token.slice(TOKEN_PREFIX.length))
  if (!c.var.customer) {
    throw new ShopError(401, 'session_expired', 'This token has expired or was signed out. Sign in again without it.')
  }
  await actAsCustomer(c)
}

/** Sends a browser to sign in, and refuses a program. */
export async function requireCustomer(c: Context): Promise<Response | undefined> {
  await actAsCustomer(c)
  if (c.var.customer) return undefined
  const { actor, paths } = c.var.shop
  if (c.var.takesCookies) {
    const { pathname, search } = new URL(c.req.url)
    return c.redirect(
      paths.to('/customers/login', { next: c.req.method === 'GET' ? pathname + search : undefined }),
      303,
    )
  }
  if (actor.type !== 'guest') throw new ShopError(403, 'forbidden', "This needs a customer's token, not a key.")
  throw new ShopError(401, 'unauthorized', 'This needs a customer\'s token: send "Authorization: Bearer TOKEN".')
}

export function signedInCustomer(c: Context): Customer {
  if (!c.var.customer) throw new Error("signedInCustomer needs the access rule 'customer' on its route")
  return c.var.customer
}
