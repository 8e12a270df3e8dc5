import { sql } from 'drizzle-orm'
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { Translations } from '../../domain/core/translations'
import { orders } from './orders'

/** What buyers have declared in the withdrawal form, whether or not it matched an order. */
export const withdrawals = sqliteTable(
  'withdrawals',
  {
    id: text().primaryKey(),
    name: text().notNull(),
    /** As it was typed. */
    orderNumber: text().notNull(),
    email: text().notNull(),
    message: text(),
    language: text(),
    orderId: text().references(() => orders.id),
    returnId: text(),
    createdAt: integer().notNull(),
    resolvedAt: integer(),
  },
  (table) => [
    index('withdrawals_by_time').on(table.createdAt, table.id),
    index('withdrawals_open').on(table.createdAt, table.id).where(sql`resolved_at IS NULL`),
    index('withdrawals_by_email').on(table.email, table.createdAt),
    index('withdrawals_by_order').on(table.orderId, table.createdAt, table.id),
  ],
)

/** A terms or withdrawal page as it read from `validFrom` until it was changed or deleted. */
export const pastTerms = sqliteTable(
  'past_terms',
  {
    id: integer().primaryKey(),
    pageId: text().notNull(),
    position: integer().notNull(),
    validFrom: integer().notNull(),
    validUntil: integer().notNull(),
    title: text().notNull(),
    body: text().notNull(),
    translations: text({ mode: 'json' }).$type<Translations<{ title?: string; body?: string }>>(),
  },
  (table) => [index('past_terms_by_time').on(table.validUntil, table.validFrom)],
)

/** At most one row for each language. */
export const guaranteeNotice = sqliteTable('guarantee_notice', {
  id: integer().primaryKey(),
  /** Empty for the general notice. */
  language: text().notNull().unique(),
  url: text().notNull(),
  width: integer().notNull(),
  height: integer().notNull(),
})
