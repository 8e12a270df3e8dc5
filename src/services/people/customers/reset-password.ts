import { sql } from 'drizzle-orm'
import { hashPassword } from '../../../integrations/passwords'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { accountOfLink, deadLink, linkUnused } from '../accounts/account-links'
import { revokeSessionsOf, startSession } from '../accounts/sessions'
import { customerActor, getCustomer } from './get-customer'
import { CUSTOMER_SESSION_DAYS, type SignedIn } from './sign-in-customer'
import { markVerified } from './verify-address'

/** Signs everyone else out. The link came by email, so it also verifies the address. */
export async function resetCustomerPassword(shop: Shop, token: string, password: string): Promise<SignedIn> {
  const account = await accountOfLink(shop, 'customer_reset', token)
  if (!account) throw deadLink()
  const customer = await getCustomer(shop, account.id)
  const { session, statement } = await startSession(shop, account.id, CUSTOMER_SESSION_DAYS)
  const actor = customerActor(customer)
  await commit(
    { ...shop, actor },
    {
      statements: [
        linkUnused('customer_reset', account),
        sql`UPDATE customers SET password_hash = ${await hashPassword(password)} WHERE id = ${account.id}`,
        revokeSessionsOf(account.id),
        statement,
        ...markVerified(shop, customer),
      ],
      audit: { action: 'customer.password_reset', subjectId: account.id },
      result: null,
      changesCatalog: false,
    },
  )
  return { actor, session }
}
