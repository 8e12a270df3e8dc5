import { eq, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { customers } from '../../../db/schema/customers'
import { guard, orm, orRefuse } from '../../../db/statement'
import { SYSTEM } from '../../../domain/core/access'
import { mergeMetadata, visibleMetadata } from '../../../domain/core/metadata'
import { hashPassword } from '../../../integrations/passwords'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { event } from '../../core/events'
import { toTimestamp } from '../../core/fields'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { revokeSessionsOf } from '../accounts/sessions'
import { emailTaken } from './create-customer'
import { forgetWords, indexWords } from './customer-words'
import { getCustomer } from './get-customer'
import type { Customer, customerPatch } from './schemas'

/** A new email address is not verified, whatever the old one was. A new password signs the customer out everywhere. */
export async function updateCustomer(shop: Shop, id: string, patch: z.output<typeof customerPatch>): Promise<Customer> {
  await checkMetadata(shop, 'customer', patch.metadata)
  const passwordHash = patch.password && (await hashPassword(patch.password))
  return retryWhenStale(async () => {
    // As the system, since the keys that are hidden from the caller must be kept.
    const before = await getCustomer({ ...shop, actor: SYSTEM }, id)
    const metadata = mergeMetadata(before.metadata, patch.metadata)
    const now = shop.now()
    const { name = before.name, email = before.email, taxExempt = before.taxExempt } = patch
    const { acceptsMarketing = before.acceptsMarketing } = patch
    const changes = {
      name,
      email,
      metadata,
      taxExempt,
      acceptsMarketing,
      ...(email !== before.email && { emailVerifiedAt: null }),
    }
    const update = orm
      .update(customers)
      .set({ ...changes, passwordHash, updatedAt: now })
      .where(eq(customers.id, id))
    const after = { ...before, ...changes, updatedAt: toTimestamp(now) }
    return commit(shop, {
      statements: [
        guard(
          sql`SELECT name = ${before.name} AND email = ${before.email} AND tax_exempt = ${before.taxExempt}
          AND accepts_marketing = ${before.acceptsMarketing} AND metadata = ${JSON.stringify(before.metadata)} FROM customers WHERE id = ${id}`,
          stale,
        ),
        orRefuse(update, emailTaken),
        forgetWords(id),
        ...indexWords(after),
        event('customer.updated', after),
        ...(passwordHash ? [revokeSessionsOf(id)] : []),
      ],
      audit: { action: 'customer.updated', subjectId: id, before, after: { ...changes, password: patch.password } },
      result: { ...after, metadata: visibleMetadata(shop.actor, metadata) },
      changesCatalog: false,
    })
  })
}
