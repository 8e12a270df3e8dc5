import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { variants } from './catalog'

/** Price cuts as staff have planned them. One without a percentage or an amount has its prices in `sale_variants`. */
export const sales = sqliteTable('sales', {
  id: text().primaryKey(),
  name: text().notNull(),
  millionths: integer(),
  amount: integer(),
  startsAt: integer().notNull(),
  endsAt: integer(),
  productIds: text({ mode: 'json' }).$type<string[]>().notNull(),
  categoryIds: text({ mode: 'json' }).$type<string[]>().notNull(),
  createdAt: integer().notNull(),
})

/** The terms of the sales that are running, by what they cover, so that pricing a product needs no clock. */
export const saleTargets = sqliteTable(
  'sale_targets',
  {
    /** `p:ID`, `c:ID`, `*` for everything, or `s:ID` for the variants that the sale has prices for. */
    target: text().notNull(),
    saleId: text().notNull(),
    millionths: integer(),
    amount: integer(),
  },
  (table) => [primaryKey({ columns: [table.target, table.saleId] })],
)

/** One row, while sales run or prices remain to be restored. */
export const saleProgress = sqliteTable('sale_progress', {
  id: integer().primaryKey(),
  /** A digest of the terms in `sale_targets`. */
  terms: text().notNull(),
  /** Products up to this key have those terms. Null once all have. */
  reachedKey: integer(),
})

/** What a variant on sale goes back to. The variant itself holds the price that is charged. */
export const salePrices = sqliteTable(
  'sale_prices',
  {
    variantId: text()
      .primaryKey()
      .references(() => variants.id, { onDelete: 'cascade' }),
    productId: text().notNull(),
    price: integer().notNull(),
    regularPrice: integer().notNull(),
    regularCompareAtPrice: integer(),
  },
  (table) => [index('sale_prices_by_product').on(table.productId)],
)

/** The prices of a dated sale that came from an import. */
export const saleVariants = sqliteTable(
  'sale_variants',
  {
    variantId: text()
      .primaryKey()
      .references(() => variants.id, { onDelete: 'cascade' }),
    saleId: text()
      .notNull()
      .references(() => sales.id, { onDelete: 'cascade' }),
    price: integer().notNull(),
  },
  (table) => [index('sale_variants_by_sale').on(table.saleId)],
)
