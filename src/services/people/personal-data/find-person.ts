// Which records are about an email address. The export and the erasure share this, so they cannot disagree.
import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { requireScope } from '../../../domain/core/access'
import { readableEmail } from '../../../domain/core/email-address'
import type { Shop } from '../../core/shop'
import { searchTable } from './search-table'

export type Person = {
  email: string
  /** Their account, and those with this address that have been deleted. */
  customerIds: string[]
  orderIds: string[]
  cartIds: string[]
  /** A condition for their audit entries, and those of other records that once had the address. */
  inAudit: SQL
}

export function idsOf(query: SQL): Read<string[]> {
  return selectRaw<{ id: string }>(query).map((rows) => rows.map(({ id }) => id))
}

export function mentions(json: SQL, email: string): SQL {
  return sql`instr(${json}, ${JSON.stringify(email)})`
}

/** Deleting an account leaves its orders as a guest's, but the audit log still tells who placed them. */
export function ordersOf({ email, customerIds }: Pick<Person, 'email' | 'customerIds'>): SQL {
  const accounts = listOf(customerIds)
  return sql`SELECT id FROM orders WHERE email = ${email}
    UNION SELECT id FROM orders WHERE customer_id IN ${accounts}
    UNION SELECT subject_id FROM audit_entries WHERE actor_id IN ${accounts} AND action = 'order.created'`
}

export function withdrawalsOf({ email, orderIds }: Pick<Person, 'email' | 'orderIds'>): SQL {
  return sql`email = ${email} OR order_id IN ${listOf(orderIds)}`
}

function cartsOf({ email, customerIds, orderIds }: Omit<Person, 'cartIds' | 'inAudit'>): SQL {
  return sql`email = ${email} OR customer_id IN ${listOf(customerIds)}
    OR coalesce(order_id, unpaid_order_id) IN ${listOf(orderIds)}
    OR lower(trim(typed ->> 'email')) IN (${email}, ${readableEmail(email)})`
}

export async function findPerson(shop: Shop, email: string): Promise<Person> {
  requireScope(shop.actor, 'orders:read')
  const mentioned = await searchTable(
    shop,
    'audit_entries',
    sql`(+subject_type IN ('order', 'customer') AND ${mentions(sql`changes`, email)})
      OR (actor_type = 'customer' AND actor_name = ${email})`,
  )
  const customerIds = await shop.db.read(
    idsOf(sql`SELECT id FROM customers WHERE email = ${email}
      UNION SELECT subject_id FROM audit_entries WHERE ${mentioned} AND +action = 'customer.deleted'`),
  )
  const orderIds = await shop.db.read(idsOf(ordersOf({ email, customerIds })))
  const inCarts = await searchTable(shop, 'carts', cartsOf({ email, customerIds, orderIds }))
  const cartIds = await shop.db.read(idsOf(sql`SELECT id FROM carts WHERE ${inCarts}`))
  const inAudit = sql`id IN (SELECT id FROM audit_entries WHERE ${mentioned}
    UNION SELECT id FROM audit_entries WHERE subject_id IN ${listOf([...customerIds, ...orderIds])}
    UNION SELECT id FROM audit_entries WHERE actor_id IN ${listOf(customerIds)})`
  return { email, customerIds, orderIds, cartIds, inAudit }
}
