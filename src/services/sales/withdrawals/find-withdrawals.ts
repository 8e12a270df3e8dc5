import { and, desc, eq, isNull, type SQL, sql } from 'drizzle-orm'
import { type Read, select, selectOne, selectValue } from '../../../db/read'
import { withdrawals } from '../../../db/schema/rights'
import { orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { toTimestamp } from '../../core/fields'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import type { Declaration, Withdrawal, WithdrawalQuery } from './schemas'

export type StoredWithdrawal = typeof withdrawals.$inferSelect

export function presentWithdrawal(row: StoredWithdrawal): Withdrawal {
  return { ...row, createdAt: toTimestamp(row.createdAt), resolvedAt: toTimestamp(row.resolvedAt) }
}

export function presentDeclaration({
  id,
  name,
  orderNumber,
  email,
  message,
  createdAt,
}: StoredWithdrawal): Declaration {
  return { id, name, orderNumber, email, message, createdAt: toTimestamp(createdAt) }
}

export async function loadWithdrawal(shop: Shop, id: string): Promise<StoredWithdrawal> {
  const row = await shop.db.read(selectOne(orm.select().from(withdrawals).where(eq(withdrawals.id, id))))
  return found(row, 'The withdrawal')
}

export function withdrawalsWhere(condition: SQL): Read<Withdrawal[]> {
  return select(orm.select().from(withdrawals).where(condition)).map((rows) => rows.map(presentWithdrawal))
}

/** Newest first. */
export async function listWithdrawals(shop: Shop, query: WithdrawalQuery): Promise<Page<Withdrawal>> {
  const { status, orderId, limit, cursor } = query
  const before = decodeCursor(cursor, 'number', 'string')
  const wanted = and(
    status === 'open' ? isNull(withdrawals.resolvedAt) : undefined,
    orderId ? eq(withdrawals.orderId, orderId) : undefined,
    before && sql`(created_at, id) < ${before}`,
  )
  const newestFirst = orm
    .select()
    .from(withdrawals)
    .where(wanted)
    .orderBy(desc(withdrawals.createdAt), desc(withdrawals.id))
  const rows = await shop.db.read(select(newestFirst.limit(limit + 1)))
  return toPage(rows, limit, (row) => [row.createdAt, row.id], presentWithdrawal)
}

/** Counting stops at `most`. */
export function countWithdrawals(condition: SQL, most: number): Read<number> {
  const count = sql`SELECT count(*) FROM (SELECT 1 FROM withdrawals WHERE ${condition} LIMIT ${sql.raw(String(most))})`
  return selectValue<number>(count).map((counted) => counted ?? 0)
}
