import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { categories, products } from './catalog'

/** The merchant's order of a category's products. A row counts only while its product is in the category, or below it. */
export const categoryPlaces = sqliteTable(
  'category_places',
  {
    categoryId: text()
      .notNull()
      .references(() => categories.id, { onDelete: 'cascade' }),
    productKey: integer()
      .notNull()
      .references(() => products.key, { onDelete: 'cascade' }),
    position: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.categoryId, table.productKey] }),
    index('places_in_order').on(table.categoryId, table.position),
    index('places_by_product').on(table.productKey),
  ],
)
