import { sql } from 'drizzle-orm'
import type { Write } from '../../core/commit'
import { commit } from '../../core/commit'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { claimGuestOrders } from '../../sales/orders/claim-orders'
import { accountOfLink, deadLink, linkUnused } from '../accounts/account-links'
import { customerUpdated } from './customer-events'
import type { Customer } from './schemas'

export function markVerified(shop: Shop, customer: Customer): Write[] {
  if (customer.emailVerifiedAt) return []
  const now = shop.now()
  return [
    sql`UPDATE customers SET email_verified_at = ${now}, updated_at = ${now} WHERE id = ${customer.id}`,
    claimGuestOrders(customer.id, customer.email, now),
    customerUpdated({ ...customer, emailVerifiedAt: toTimestamp(now), updatedAt: toTimestamp(now) }),
  ]
}

/**
 * Takes both the link and the account's session. A stranger may have registered the address, and its owner's click
 * must not hand that stranger their guest orders.
 */
export async function verifyAddress(shop: Shop, signedIn: Customer, token: string): Promise<void> {
  if (signedIn.emailVerifiedAt) return
  const account = await accountOfLink(shop, 'address_verification', token)
  if (account?.id !== signedIn.id) throw deadLink()
  await commit(shop, {
    statements: [linkUnused('address_verification', account), ...markVerified(shop, signedIn)],
    audit: { action: 'customer.verified', subjectId: account.id, after: { email: account.email } },
    result: null,
    changesCatalog: false,
  })
}
