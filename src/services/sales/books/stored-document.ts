import { eq, type SQL, sql } from 'drizzle-orm'
import { type Read, select, selectTemplate } from '../../../db/read'
import { documents } from '../../../db/schema/books'
import { orders } from '../../../db/schema/orders'
import { orm, param } from '../../../db/statement'

/** `position` counts up in the order of issue. */
export type StoredDocument = typeof documents.$inferSelect & { orderNumber: number; position: number }

export const POSITION = sql<number>`${documents}.rowid`

function documentsWhere(
  condition: SQL | undefined,
  order: SQL[],
  limit = -1,
): Parameters<typeof select<StoredDocument>>[0] {
  const { id, orderId, type, number, issuedAt, day, total, content } = documents
  return orm
    .select({
      id,
      orderId,
      type,
      number,
      issuedAt,
      day,
      total,
      content,
      orderNumber: orders.number,
      position: POSITION,
    })
    .from(documents)
    .crossJoin(orders)
    .where(sql`${eq(orders.id, orderId)} AND ${condition ?? sql`true`}`)
    .orderBy(...order)
    .limit(limit)
}

const ofOrder = selectTemplate(() => documentsWhere(sql`${documents.orderId} = ${param('orderId')}`, [POSITION]))

/** Oldest first. */
export function orderDocuments(orderId: string): Read<StoredDocument[]> {
  return ofOrder({ orderId })
}

export function storedDocument(id: string): Read<StoredDocument | undefined> {
  return select(documentsWhere(eq(documents.id, id), [POSITION])).map(([document]) => document)
}

export function documentsByDay(condition: SQL | undefined, limit: number): Read<StoredDocument[]> {
  return select(documentsWhere(condition, [sql`${documents.day}`, POSITION], limit))
}
