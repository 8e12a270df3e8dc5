import { endSession, type NewSession } from '../services/accounts/sessions'
import { customerActor, customerOfSession } from '../services/customers/get-customer'
import type { Customer } from '../services/customers/schemas'
import { accessRule } from './access'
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

export function redirectToSignIn(c: Context): Response {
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

export async function signOutCustomer(c: Context): Promise<void> {
  const token = await readSignedCookie(c, CUSTOMER_COOKIE)
  if (token) await endSession(c.var.shop, token)
  clearCookie(c, CUSTOMER_COOKIE)
}
