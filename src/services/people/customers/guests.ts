// A guest is an email address with orders and no account. Nothing is stored for one, so registering, correcting an
// order's address and erasing need no upkeep here.
import { type SQL, sql } from 'drizzle-orm'
import { selectRaw, selectValue } from '../../../db/read'
import { limitTo } from '../../../db/statement'
import type { Address } from '../../../domain/core/address'
import { emailPrefix, readableEmail } from '../../../domain/core/email-address'
import { found } from '../../../domain/core/errors'
import { hasStreet } from '../../../domain/sales/counter-sale'
import { toBuyerSearch } from '../../../domain/sales/order-words'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import type { Customer } from './schemas'

export type Guest = Customer & { isGuest: true }

type Row = {
  number: number
  at: number
  email: string
  firstId: string
  firstAt: number
  lastId: string
  lastAt: number
  address: string
}

/** `number` and `at` are those of the order by which the guest was found. */
export type ListedGuest = { number: number; at: number; guest: Guest }

const ID_PREFIX = 'guest_'
// Bounds a page in a shop where nearly everyone has an account.
const ORDERS_SEARCHED = 5_000

const OF_SAME_GUEST = sql`FROM orders INDEXED BY orders_by_email WHERE email = o.email AND customer_id IS NULL AND number > 0`
const FIRST_ORDER = sql`(SELECT number ${OF_SAME_GUEST} ORDER BY number LIMIT 1)`
const LAST_ORDER = sql`(SELECT number ${OF_SAME_GUEST} ORDER BY number DESC LIMIT 1)`
const IS_GUEST = sql`o.number > 0 AND o.customer_id IS NULL AND o.email <> '' AND NOT EXISTS (SELECT 1 FROM customers WHERE email = o.email)`

function guestsOf(orders: SQL, condition: SQL): SQL {
  return sql`SELECT o.number, o.created_at AS at, o.email, earliest.id AS firstId, earliest.created_at AS firstAt,
      latest.id AS lastId, latest.created_at AS lastAt, latest.shipping_address AS address
    FROM ${orders} CROSS JOIN orders earliest ON earliest.number = ${FIRST_ORDER}
      CROSS JOIN orders latest ON latest.number = ${LAST_ORDER}
    WHERE ${IS_GUEST} AND ${condition}`
}

function presentGuest(row: Row): Guest {
  const address: Address = JSON.parse(row.address)
  return {
    id: ID_PREFIX + row.firstId,
    email: row.email,
    name: address.name || readableEmail(row.email),
    emailVerifiedAt: null,
    taxExempt: false,
    acceptsMarketing: false,
    addresses: hasStreet(address) ? [{ id: row.lastId, ...address, isDefault: true }] : [],
    metadata: {},
    createdAt: toTimestamp(row.firstAt),
    updatedAt: toTimestamp(row.lastAt),
    isGuest: true,
  }
}

/** The numbers of the orders to look at, highest first. */
function candidates(before: number, typed: string | undefined): SQL {
  if (!typed) return sql`SELECT number FROM orders WHERE number > 0 AND number < ${before} ORDER BY number DESC`
  if (/^[^\s@]+@[!-~]*$/.test(typed)) {
    const start = emailPrefix(typed)
    return sql`SELECT number FROM orders INDEXED BY orders_by_email
      WHERE email >= ${start} AND email < ${start} || char(1114111) AND number < ${before} ORDER BY number DESC`
  }
  return sql`SELECT rowid AS number FROM order_search WHERE order_search MATCH ${toBuyerSearch(typed)}
    AND rowid < CAST(${before} AS INTEGER) ORDER BY rowid DESC`
}

/** The guests of orders below a number. `stoppedAt` is where to go on if the search gave up before it had `count`. */
export async function findGuests(
  shop: Shop,
  { before, q, count }: { before: number; q?: string; count: number },
): Promise<{ guests: ListedGuest[]; stoppedAt?: number }> {
  const numbers = candidates(before, q)
  const orders = sql`(${numbers} ${limitTo(ORDERS_SEARCHED)}) hit CROSS JOIN orders o ON o.number = hit.number`
  // One order stands for each guest: the first, or in a search the last, which has the name that is shown.
  const query = guestsOf(orders, sql`o.number = ${q ? LAST_ORDER : FIRST_ORDER}`)
  // The rows keep the subquery's order. Asking for it again could make SQLite read them all before the first.
  const rows = await shop.db.read(selectRaw<Row>(sql`${query} ${limitTo(count)}`))
  const guests = rows.map((row) => ({ number: row.number, at: row.at, guest: presentGuest(row) }))
  if (guests.length === count) return { guests }
  const last = sql`${numbers} LIMIT 1 OFFSET ${sql.raw(String(ORDERS_SEARCHED - 1))}`
  return { guests, stoppedAt: await shop.db.read(selectValue<number>(last)) }
}

export function isGuestId(id: string): boolean {
  return id.startsWith(ID_PREFIX)
}

export async function getGuest(shop: Shop, id: string): Promise<Guest> {
  const [row] = await shop.db.read(selectRaw<Row>(guestsOf(sql`orders o`, sql`o.id = ${id.slice(ID_PREFIX.length)}`)))
  return presentGuest(found(row, 'The customer'))
}
