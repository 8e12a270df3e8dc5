import { sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** What the merchant has arranged: the home page, its draft, each menu and the announcement. No row means automatic. */
export const arrangements = sqliteTable('arrangements', {
  name: text().primaryKey(),
  /** JSON: what `content` refers to, by kind, so that the query which reads a row can look those up too. */
  mentions: text().notNull(),
  content: text().notNull(),
})
