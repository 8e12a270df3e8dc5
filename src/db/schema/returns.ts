import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { ReturnLine } from '../../domain/sales/order-progress'
import { orders } from './orders'

export const returns = sqliteTable(
  'returns',
  {
    id: text().primaryKey(),
    orderId: text()
      .notNull()
      .references(() => orders.id),
    lines: text({ mode: 'json' }).$type<ReturnLine[]>().notNull(),
    createdAt: integer().notNull(),
  },
  (table) => [index('returns_by_order').on(table.orderId)],
)
