import { eq, sql } from 'drizzle-orm'
import { customerAddresses, customers } from '../../../db/schema/customers'
import { guard, orm, type Statement } from '../../../db/statement'
import { notFound } from '../../../domain/core/errors'
import { commit } from '../../core/commit'
import { event } from '../../core/events'
import type { Shop } from '../../core/shop'
import { forgetCustomer } from '../../sales/orders/claim-orders'
import { revokeSessionsOf } from '../accounts/sessions'
import { forgetWords } from './customer-words'
import { getCustomer } from './get-customer'

export function customerExists(id: string): Statement {
  return guard(sql`SELECT 1 FROM customers WHERE id = ${id}`, () => notFound('The customer'))
}

/** Their orders stay, as the shop's records, with the name and address that each one copied. */
export async function deleteCustomer(shop: Shop, id: string): Promise<void> {
  const { email, name } = await getCustomer(shop, id)
  await commit(shop, {
    statements: [
      customerExists(id),
      revokeSessionsOf(id),
      forgetWords(id),
      ...forgetCustomer(id, shop.now()),
      event('customer.deleted', { id, email, name }),
      orm.delete(customerAddresses).where(eq(customerAddresses.customerId, id)),
      orm.delete(customers).where(eq(customers.id, id)),
    ],
    audit: { action: 'customer.deleted', subjectId: id, before: { email, name } },
    result: null,
    changesCatalog: false,
  })
}
