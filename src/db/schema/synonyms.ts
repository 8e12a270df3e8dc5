import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** The words with one `synonymId` mean the same to a search. */
export const synonymWords = sqliteTable(
  'synonym_words',
  {
    synonymId: text().notNull(),
    position: integer().notNull(),
    /** As the merchant wrote it. It may be several words. */
    word: text().notNull(),
    /** The form in which a search looks it up. */
    key: text().notNull(),
    /** The FTS5 query that finds it in a name. */
    phrases: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.synonymId, table.position] }), index('synonyms_by_key').on(table.key)],
)
