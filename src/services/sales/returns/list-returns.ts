import { sql } from 'drizzle-orm'
import { type Read, selectValue } from '../../../db/read'
import { param } from '../../../db/statement'
import { isOpenReturn, RETURN_STATUSES } from '../../../domain/sales/returns'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { ordersWhere } from '../orders/stored-order'
import { presentReturn } from './present-return'
import type { Return, ReturnQuery } from './schemas'

// A page of each wanted status, merged, so that one index serves every filter.
const ordersOfPage = ordersWhere(sql`id IN (SELECT hit.order_id FROM json_each(${param('statuses')}) wanted
  CROSS JOIN returns hit WHERE hit.id IN (SELECT r.id FROM returns r
    WHERE r.status = wanted.value AND (r.created_at, r.id) < (${param('time')}, ${param('id')})
    ORDER BY r.created_at DESC, r.id DESC LIMIT ${param('limit')})
  ORDER BY hit.created_at DESC, hit.id DESC LIMIT ${param('limit')})`)

/** Newest first. */
export async function listReturns(shop: Shop, { status: wanted, limit, cursor }: ReturnQuery): Promise<Page<Return>> {
  const statuses = RETURN_STATUSES.filter((status) =>
    wanted === 'open' ? isOpenReturn({ status }) : status === (wanted ?? status),
  )
  const [time, id] = decodeCursor(cursor, 'number', 'string') ?? [Number.MAX_SAFE_INTEGER, '']
  const orders = await shop.db.read(ordersOfPage({ statuses: JSON.stringify(statuses), time, id, limit: limit + 1 }))
  const rows = orders
    .flatMap((order) => order.returns.map((one) => ({ order, one })))
    .filter(({ one }) => statuses.includes(one.status))
    .filter(({ one }) => one.createdAt < time || (one.createdAt === time && one.id < id))
    .sort((a, b) => b.one.createdAt - a.one.createdAt || (a.one.id < b.one.id ? 1 : -1))
  return toPage(
    rows,
    limit,
    ({ one }) => [one.createdAt, one.id],
    ({ order, one }) => presentReturn(order, one),
  )
}

/** Counting stops at `most`. */
export function countReturns(status: Return['status'], most: number): Read<number> {
  const count = sql`SELECT count(*) FROM (SELECT 1 FROM returns WHERE status = ${status} LIMIT ${sql.raw(String(most))})`
  return selectValue<number>(count).map((found) => found ?? 0)
}
