import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** Work of a backup or an upload that is under way. Each may own tables, triggers and files, which go when it does. */
export const stagingAreas = sqliteTable('staging_areas', {
  id: text().primaryKey(),
  kind: text().$type<'snapshot' | 'upload'>().notNull(),
  expiresAt: integer().notNull(),
})
