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
  /** The whole product as JSON. It comes late so that filtering never has to read past it. */
  document: text().notNull(),
  /** The words that the product adds to `search_words` while it is active, as a JSON array. */
  words: text().notNull().default('[]'),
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

/** As `listings`, for each of a product's prices above its lowest. A filter, or stock, can put any of them on its card. */
export const higherPrices = sqliteTable(
  'higher_prices',
  {
    facet: text().notNull(),
    status: text().notNull(),
    price: integer().notNull(),
    productKey: integer().notNull(),
  },
  (table) => [
    uniqueIndex('higher_prices_by_price').on(table.facet, table.status, table.price, table.productKey),
    index('higher_prices_by_product').on(table.productKey),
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

/** The words of active products, for correcting a search. A slip leaves a word's first or last letter in place. */
export const searchWords = sqliteTable(
  'search_words',
  {
    word: text().primaryKey(),
    first: text().notNull(),
    last: text().notNull(),
    length: integer().notNull(),
    /** How many products have it. */
    count: integer().notNull(),
  },
  (table) => [
    index('search_words_by_first').on(table.first, table.length),
    index('search_words_by_last').on(table.last, table.length),
    index('search_words_used_up').on(table.count).where(sql`count = 0`),
  ],
)

/** As `listings`, for each language of `name_orders`, under the name that the product has in it. */
export const translatedListings = sqliteTable(
  'translated_listings',
  {
    language: text().notNull(),
    facet: text().notNull(),
    status: text().notNull(),
    productKey: integer().notNull(),
    price: integer().notNull(),
    sortName: text().notNull(),
  },
  (table) => [
    uniqueIndex('translated_listings_by_product').on(table.productKey, table.language, table.facet),
    index('translated_listings_by_name').on(
      table.language,
      table.facet,
      table.status,
      table.sortName,
      table.productKey,
    ),
  ],
)
