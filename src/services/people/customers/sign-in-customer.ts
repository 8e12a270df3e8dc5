import { eq, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { customers } from '../../../db/schema/customers'
import { type Buildable, guard, orm } from '../../../db/statement'
import type { Actor } from '../../../domain/core/access'
import { wrongCredentials } from '../../../domain/core/access'
import { found, invalid } from '../../../domain/core/errors'
import { hashPassword, verifyPassword } from '../../../integrations/passwords'
import type { AuditEntry } from '../../core/audit/record-audit'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { claimGuestOrders } from '../../sales/orders/claim-orders'
import { countAttempt } from '../accounts/count-attempt'
import { type NewSession, revokeSessionsOf, startSession } from '../accounts/sessions'
import type { credentials, passwordChange } from '../staff/schemas'
import { type CustomerRow, customerActor, readCustomerRow } from './get-customer'

export const CUSTOMER_SESSION_DAYS = 30

export type SignedIn = { actor: Actor; session: NewSession }

/** Fails if the password has changed since the row was read, as when its owner is locking someone out. */
async function openCustomerSession(
  shop: Shop,
  customer: CustomerRow,
  first: Buildable[],
  audit: AuditEntry | null,
): Promise<SignedIn> {
  const { session, statement } = await startSession(shop, customer.id, CUSTOMER_SESSION_DAYS)
  const actor = customerActor(customer)
  const unchanged = sql`SELECT password_hash IS ${customer.passwordHash} FROM customers WHERE id = ${customer.id}`
  const statements = [guard(unchanged, wrongCredentials), ...first, statement]
  await commit({ ...shop, actor }, { statements, audit, result: null, changesCatalog: false })
  return { actor, session }
}

export async function signInCustomer(
  shop: Shop,
  { email, password }: z.output<typeof credentials>,
  client: string,
): Promise<SignedIn> {
  const clearAttempts = await countAttempt(shop, `customer ${email}`, client)
  const customer = await shop.db.read(readCustomerRow('email', email))
  if (!(await verifyPassword(password, customer?.passwordHash)) || !customer) throw wrongCredentials()
  const claim = customer.emailVerifiedAt ? [claimGuestOrders(customer.id, customer.email, shop.now())] : []
  return openCustomerSession(shop, customer, [clearAttempts, ...claim], null)
}

/** Signs the customer out everywhere, and returns a new session for the browser that asked. */
export async function changeCustomerPassword(
  shop: Shop,
  input: z.output<typeof passwordChange>,
  client: string,
): Promise<SignedIn> {
  const customer = found(await shop.db.read(readCustomerRow('id', shop.actor.id)), 'Your account')
  const clearAttempts = await countAttempt(shop, `customer ${customer.email}`, client)
  if (!(await verifyPassword(input.currentPassword, customer.passwordHash))) {
    throw invalid('currentPassword', 'Is not your password.')
  }
  const change = orm
    .update(customers)
    .set({ passwordHash: await hashPassword(input.password) })
    .where(eq(customers.id, customer.id))
  return openCustomerSession(shop, customer, [clearAttempts, change, revokeSessionsOf(customer.id)], {
    action: 'customer.password_changed',
    subjectId: customer.id,
  })
}
