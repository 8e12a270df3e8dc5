import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { LineQuantity, ReturnLine } from '../../domain/sales/order-progress'
import type { ReturnStatus } from '../../domain/sales/returns'
import { orders } from './orders'

export const returns = sqliteTable(
  'returns',
  {
    id: text().primaryKey(),
    orderId: text()
      .notNull()
      .references(() => orders.id),
    status: text().$type<ReturnStatus>().notNull(),
    requestedBy: text().$type<'buyer' | 'staff'>().notNull(),
    lines: text({ mode: 'json' }).$type<ReturnLine[]>().notNull(),
    reason: text(),
    instructions: text(),
    declineReason: text(),
    refundId: text(),
    /** The order's lines that were added in exchange. */
    replacements: text({ mode: 'json' }).$type<LineQuantity[]>().notNull(),
    createdAt: integer().notNull(),
    updatedAt: integer().notNull(),
  },
  (table) => [
    index('returns_by_order').on(table.orderId),
    index('returns_by_status').on(table.status, table.createdAt, table.id),
  ],
)
