import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** Work of a backup or a restore that is under way. Each may own tables and files, which go when it does. */
export const stagingAreas = sqliteTable('staging_areas', {
  id: text().primaryKey(),
  kind: text().$type<'snapshot' | 'upload' | 'restore' | 'index'>().notNull(),
  expiresAt: integer().notNull(),
})
