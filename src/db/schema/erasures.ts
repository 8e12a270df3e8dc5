import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** That a person's data was erased, and from which records. It says nothing of who they were. */
export const erasures = sqliteTable('erasures', {
  id: text().primaryKey(),
  customerIds: text({ mode: 'json' }).$type<string[]>().notNull(),
  orderIds: text({ mode: 'json' }).$type<string[]>().notNull(),
  createdAt: integer().notNull(),
})
