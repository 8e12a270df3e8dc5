import { type SQL, sql } from 'drizzle-orm'

/** Gives a customer the orders that were placed as a guest. Only for an address that they have proved is theirs. */
export function claimGuestOrders(customerId: string, email: string, now: number): SQL {
  return sql`UPDATE orders SET customer_id = ${customerId}, updated_at = ${now}
    WHERE email = ${email} AND customer_id IS NULL`
}

/** For the batch that deletes a customer. Their orders stay, as a guest's. */
export function forgetCustomer(customerId: string, now: number): SQL[] {
  return [
    sql`UPDATE orders SET customer_id = NULL, updated_at = ${now} WHERE customer_id = ${customerId}`,
    sql`DELETE FROM carts WHERE customer_id = ${customerId} AND order_id IS NULL`,
  ]
}
