// The statements that take a person out of the shop's own records.
import { type SQL, sql } from 'drizzle-orm'
import { type Buildable, listOf } from '../../../db/statement'
import { forgetBuyerWords } from '../../sales/search/index-order'
import { type Person, withdrawalsOf } from './find-person'

export function eraseAccounts({ customerIds }: Person): Buildable[] {
  const ids = listOf(customerIds)
  return [
    sql`DELETE FROM sessions WHERE owner_id IN ${ids}`,
    sql`DELETE FROM customer_words WHERE customer_id IN ${ids}`,
    sql`DELETE FROM customer_addresses WHERE customer_id IN ${ids}`,
    sql`DELETE FROM customers WHERE id IN ${ids}`,
  ]
}

export function eraseCarts({ customerIds, cartIds }: Person): Buildable[] {
  return [
    sql`DELETE FROM carts WHERE id IN ${listOf(cartIds)}`,
    sql`DELETE FROM carts WHERE customer_id IN ${listOf(customerIds)} AND order_id IS NULL`,
  ]
}

/** As `placeOnly` gives it. The books file an order's tax under its country and region, so those stay. */
const PLACE_ONLY: SQL = sql`json_object('name', '', 'line1', '', 'line2', NULL, 'city', '',
  'region', shipping_address ->> 'region', 'postalCode', NULL, 'country', shipping_address ->> 'country', 'phone', NULL)`

/** A new token, which no one is told, ends the links that were emailed. */
export function eraseFromOrders({ orderIds }: Person, now: number): Buildable[] {
  const ids = listOf(orderIds)
  return [
    sql`UPDATE orders SET email = '', customer_id = NULL, client_key = NULL, shipping_address = ${PLACE_ONLY},
        billing_address = NULL, note = NULL, metadata = '{}', token = lower(hex(randomblob(32))),
        card_sessions = (SELECT json_group_array(json_set(json_remove(value, '$.returnUrl', '$.cancelUrl'), '$.url', NULL))
          FROM json_each(card_sessions)),
        tax_treatment = json_replace(tax_treatment, '$.vatId', NULL, '$.vatCheck.vatId', ''),
        version = version + 1, updated_at = ${now}
      WHERE id IN ${ids}`,
    forgetBuyerWords(sql`(SELECT number FROM orders WHERE id IN ${ids})`),
    sql`UPDATE fulfillments SET tracking_number = NULL, tracking_url = NULL WHERE order_id IN ${ids}`,
    sql`UPDATE returns SET reason = NULL, instructions = NULL, decline_reason = NULL WHERE order_id IN ${ids}`,
  ]
}

/** The order's timeline still tells that there was one, and when. */
export function eraseWithdrawals(person: Person): Buildable {
  return sql`DELETE FROM withdrawals WHERE ${withdrawalsOf(person)}`
}
