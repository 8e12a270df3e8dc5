import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** The latest changes to what shoppers are shown. The migration writes the first row. See `db/change-log.ts`. */
export const changeLog = sqliteTable('change_log', {
  id: integer().primaryKey(),
  /** Random, so that a database which went back in time never repeats a row. */
  stamp: text().notNull(),
  /** The stock that moved, or null where anything may have changed. */
  stock: text(),
})
