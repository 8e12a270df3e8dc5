import { type SQL, sql } from 'drizzle-orm'
import { param, type Statement, statement, template } from '../../../db/statement'
import { wordsOfOrder } from '../../../domain/sales/order-words'
import type { StoredOrder } from '../orders/stored-order'

const insertWords = template<{ orders: string }>(
  () => sql`INSERT INTO order_search (rowid, names, email, goods, parcels, phones, month)
    SELECT o.number, value ->> 1, value ->> 2, value ->> 3, value ->> 4, value ->> 5, value ->> 6
    FROM json_each(${param('orders')}) CROSS JOIN orders o ON o.id = value ->> 0`,
)

/** It must follow the orders' own rows, which have their numbers. */
export function indexOrders(orders: StoredOrder[]): Statement {
  return insertWords({ orders: JSON.stringify(orders.map((order) => [order.id, ...wordsOfOrder(order)])) })
}

/** Writes nothing if the words stay the same, or if `indexOldOrders` has yet to reach the order. */
export function reindexOrder(before: StoredOrder, after: StoredOrder): Statement[] {
  const words = wordsOfOrder(after)
  if (wordsOfOrder(before).every((text, column) => text === words[column])) return []
  const [names, email, goods, parcels, phones] = words
  return [
    statement(sql`UPDATE order_search SET names = ${names}, email = ${email}, goods = ${goods},
      parcels = ${parcels}, phones = ${phones}
      WHERE rowid = (SELECT number FROM orders WHERE id = ${after.id})`),
  ]
}

/** For an erasure, which changes orders in SQL. `numbers` is a subquery. Only the goods stay findable. */
export function forgetBuyerWords(numbers: SQL): SQL {
  return sql`UPDATE order_search SET names = '', email = '', parcels = '', phones = '' WHERE rowid IN ${numbers}`
}
