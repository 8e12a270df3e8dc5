import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** The shop's own pages, such as its terms. */
export const pages = sqliteTable('pages', {
  id: text().primaryKey(),
  slug: text().notNull().unique(),
  title: text().notNull(),
  published: integer({ mode: 'boolean' }).notNull(),
  position: integer().notNull(),
  updatedAt: integer().notNull(),
  /** Sanitized HTML. It comes last so that listing the pages never has to read past it. */
  body: text().notNull(),
})

/** At most one row. */
export const logo = sqliteTable('logo', {
  id: integer().primaryKey(),
  /** A path within the shop, such as `/images/NAME`. */
  url: text().notNull(),
  width: integer().notNull(),
  height: integer().notNull(),
})

/** Uploads that no row names any more, until the alarm deletes their files. */
export const discardedUploads = sqliteTable(
  'discarded_uploads',
  { url: text().primaryKey(), dueAt: integer().notNull() },
  (table) => [index('discarded_uploads_by_time').on(table.dueAt)],
)

/** At most one row: the last time that a picture could not be resized. */
export const resizeFailure = sqliteTable('resize_failure', {
  id: integer().primaryKey(),
  at: integer().notNull(),
  reason: text().notNull(),
})
