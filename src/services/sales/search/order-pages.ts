// One query for each index that can lead to a page of orders. Whichever leads, the other filters check its rows.
import { type SQL, sql } from 'drizzle-orm'
import { param } from '../../../db/statement'
import { changedSince } from '../../core/changed-since'
import { ordersWhere } from '../orders/stored-order'

const LIMIT = sql`LIMIT ${param('limit')}`
const PAGE = sql`o.number < ${param('before')} ORDER BY o.number DESC ${LIMIT}`

const CHARGED_BACK = sql`(SELECT total(d.value ->> 'amount') FROM payments p, json_each(p.disputes) d
  WHERE p.order_id = o.id AND d.value ->> 'status' IN ('needs_response', 'under_review', 'lost'))`
/** What `amountOwed` is above zero for. Its first half is the condition of `orders_owing`. */
export const IS_OWED = sql`o.balance < 0 AND o.balance + ${CHARGED_BACK} < 0`
// An order from an earlier release has no balance until it is in the books.
const IS_DUE = sql`coalesce(o.balance > 0, o.status = 'open' AND o.amount_paid < o.total)`

// The plus sign keeps a column from choosing the index.
const BESIDES_STATE = sql`(${param('customerId')} IS NULL OR +o.customer_id = ${param('customerId')})
  AND +o.created_at >= ${param('start')} AND +o.created_at < ${param('end')}
  AND CASE ${param('balance')} WHEN 'due' THEN ${IS_DUE} WHEN 'owed' THEN ${IS_OWED} ELSE 1 END`
const FILTERS = sql`${BESIDES_STATE} AND json_array(o.status, o.payment_status, o.fulfillment_status)
  IN (SELECT value FROM json_each(${param('states')}))`

const NUMBER = sql`CAST(${param('number')} AS INTEGER)`
// Digits that are an order's number mean that order alone, although a phone number may hold them too.
const NUMBERED = sql`SELECT number FROM orders WHERE number = ${NUMBER} OR imported_number = ${NUMBER}`
const IS_NO_NUMBER = sql`NOT EXISTS (${NUMBERED})`
const HAS_WORDS = sql`order_search MATCH ${param('words')}`

const keysWhere = (indexed: SQL, from: SQL = sql`orders o`): SQL =>
  sql`SELECT o.number FROM ${from} WHERE ${indexed} AND ${FILTERS} AND ${PAGE}`

const byNumber = keysWhere(sql`o.number IN (${NUMBERED})`)
const byEmailStart = keysWhere(sql`o.number IN (SELECT number FROM orders
  WHERE email >= ${param('text')} AND email < ${param('text')} || char(1114111) AND ${IS_NO_NUMBER})`)
// FTS5 starts from a cursor only if it is an integer, and a bound number may arrive as a real.
const byWords = sql`SELECT o.number FROM order_search CROSS JOIN orders o ON o.number = order_search.rowid
  WHERE ${HAS_WORDS} AND order_search.rowid < CAST(${param('before')} AS INTEGER) AND ${IS_NO_NUMBER} AND ${FILTERS}
  ORDER BY order_search.rowid DESC ${LIMIT}`

const pageOf = (keys: SQL): ReturnType<typeof ordersWhere> => ordersWhere(sql`number IN (${keys})`)

export const orderPages = {
  everything: pageOf(sql`SELECT o.number FROM orders o WHERE ${PAGE}`),
  number: pageOf(byNumber),
  email: pageOf(keysWhere(sql`o.email = ${param('text')}`)),
  emailStart: pageOf(byEmailStart),
  words: pageOf(sql`SELECT * FROM (${byNumber}) UNION SELECT * FROM (${byEmailStart}) UNION SELECT * FROM (${byWords})
    ORDER BY 1 DESC ${LIMIT}`),
  customer: pageOf(keysWhere(sql`o.customer_id = ${param('customerId')}`)),
  owed: pageOf(keysWhere(sql`o.balance < 0`, sql`orders o INDEXED BY orders_owing`)),
  // A page from each wanted combination of the three statuses, merged: one index serves every filter, however rare.
  state: pageOf(sql`SELECT hit.number FROM json_each(${param('states')}) state CROSS JOIN orders hit
    WHERE hit.number IN (SELECT o.number FROM orders o WHERE o.status = state.value ->> 0
      AND o.payment_status = state.value ->> 1 AND o.fulfillment_status = state.value ->> 2
      AND ${BESIDES_STATE} AND ${PAGE})
    ORDER BY +hit.number DESC ${LIMIT}`),
}

export const ordersByTime = pageOf(sql`SELECT o.number FROM orders o INDEXED BY orders_by_time
  WHERE o.created_at BETWEEN ${param('start')} AND ${param('beforeTime')}
    AND (+o.created_at, o.number) < (${param('beforeTime')}, ${param('before')}) AND ${FILTERS}
  ORDER BY o.created_at DESC, o.number DESC ${LIMIT}`)

const STARTS_EMAIL = sql`instr(o.email, ${param('text')}) = 1`
const MATCHES_TEXT = sql`CASE ${param('index')} WHEN 'number' THEN ${NUMBER} IN (o.number, o.imported_number)
  WHEN 'email' THEN o.email = ${param('text')} WHEN 'emailStart' THEN ${STARTS_EMAIL}
  WHEN 'words' THEN ${NUMBER} IN (o.number, o.imported_number) OR ${IS_NO_NUMBER}
    AND (${STARTS_EMAIL} OR o.number IN (SELECT rowid FROM order_search WHERE ${HAS_WORDS})) ELSE 1 END`

export const ordersByChange = ordersWhere(
  sql`number IN ${changedSince({
    table: 'orders',
    key: 'number',
    byAge: 'orders_by_time',
    since: sql`${param('since')}`,
    after: sql`${param('afterTime')}, ${param('afterNumber')}`,
    where: sql`${FILTERS} AND ${MATCHES_TEXT}`,
    limit: sql`${param('limit')}`,
  })}`,
)
