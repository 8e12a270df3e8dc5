// Derived from the catalog by `reindexProducts`, as is the FTS5 table `product_search`. Backups leave them out.
import { sql } from 'drizzle-orm'
import { index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core'

export const productCards = sqliteTable('product_cards', {
  productKey: integer().primaryKey(),
  status: text().notNull(),
  price: integer().notNull(),
  inStock: integer({ mode: 'boolean' }).notNull(),
  sortName: text().notNull(),
  /** `{ facet: label }` for everything that the product can be filtered by. */
  facets: text().notNull(),
  /** The whole product as JSON. It comes last so that filtering never has to read past it. */
  document: text().notNull(),
})

/** A row for each product and facet, so that a page of any list in any order is one index range. */
export const listings = sqliteTable(
  'listings',
  {
    facet: text().notNull(),
    status: text().notNull(),
    productKey: integer().notNull(),
    price: integer().notNull(),
    sortName: text().notNull(),
  },
  (table) => [
    uniqueIndex('listings_by_age').on(table.facet, table.status, table.productKey),
    index('listings_by_price').on(table.facet, table.status, table.price, table.productKey),
    index('listings_by_name').on(table.facet, table.status, table.sortName, table.productKey),
  ],
)

/** How many active products within a scope (the shop, a category or a manufacturer) have each facet. */
export const facetCounts = sqliteTable(
  'facet_counts',
  {
    scope: text().notNull(),
    facet: text().notNull(),
    kind: text().notNull(),
    label: text().notNull(),
    count: integer().notNull(),
  },
  (table) => [
    uniqueIndex('facet_counts_by_scope').on(table.scope, table.facet),
    index('facet_counts_by_size').on(table.scope, table.kind, table.count),
    index('facet_counts_used_up').on(table.count).where(sql`count = 0`),
  ],
)
