// What follows from correcting an order's email address.
import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectValue } from '../../../db/read'
import type { StoredOrder } from '../orders/stored-order'

/**
 * An order that came to an account only because its owner proved the wrong address leaves that account. One without
 * an account joins whichever has proved the right address.
 */
export function customerAt({ id, customerId, email, createdAt }: StoredOrder, newEmail: string): Read<string | null> {
  return selectValue<string>(sql`SELECT coalesce(
    (SELECT c.id FROM customers c WHERE c.id = ${customerId}
      AND (c.email <> ${email} OR coalesce(c.email_verified_at, 0) < ${createdAt} OR EXISTS (
        SELECT 1 FROM audit_entries WHERE subject_id = ${id} AND +action = 'order.created' AND +actor_id = c.id))),
    (SELECT id FROM customers WHERE email = ${newEmail} AND email_verified_at IS NOT NULL))`).map(
    (found) => found ?? null,
  )
}

/** Sends the buyer's waiting emails to the new address, at once, and gives those that have failed another start. */
export function redirectEmails({ id, email }: StoredOrder, newEmail: string, now: number): SQL {
  return sql`UPDATE outbox SET recipient = ${newEmail}, attempts = iif(status = 'sending', attempts, 0),
      due_at = iif(status = 'sending', due_at, ${now}), status = iif(status = 'sending', status, 'pending'),
      resends = resends + (attempts > 0)
    WHERE status IN ('pending', 'sending', 'failed') AND lane = 'email' AND recipient = ${email}
      AND payload ->> 'orderId' = ${id} AND topic NOT IN ('new_order', 'canceled_by_buyer', 'payment_problem')`
}
