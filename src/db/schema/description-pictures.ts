import { index, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { products } from './catalog'

/** The pictures in a product's description that were copied into the shop, which is how an import knows them again. */
export const descriptionPictures = sqliteTable(
  'description_pictures',
  {
    productId: text()
      .notNull()
      .references(() => products.id, { onDelete: 'cascade' }),
    sourceUrl: text().notNull(),
    /** As the description has it, with the shop's base path. */
    url: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.productId, table.sourceUrl] }),
    index('description_pictures_by_source').on(table.sourceUrl),
  ],
)
