import { sql } from 'drizzle-orm'
import { check, index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core'
import type { Address } from '../../domain/core/address'
import type { DiscountType } from '../../domain/sales/discounts'
import { metadataColumn } from '../metadata-column'

export const carts = sqliteTable(
  'carts',
  {
    id: text().primaryKey(),
    customerId: text(),
    /** Set by checkout, after which the cart only leads to its order. */
    orderId: text(),
    /** A checkout that keeps its cart sets this instead, until the buyer has paid on the provider's page. */
    unpaidOrderId: text(),
    version: integer().notNull(),
    expiresAt: integer().notNull(),
    /** A line keeps the name under which it was added, to be shown if its product is withdrawn. */
    lines: text({ mode: 'json' }).$type<{ variantId: string; quantity: number; name: string }[]>().notNull(),
    email: text(),
    shippingAddress: text({ mode: 'json' }).$type<Address>(),
    billingAddress: text({ mode: 'json' }).$type<Address>(),
    shippingMethodId: text(),
    /** As `codeKey` gives it. */
    discountCode: text(),
    note: text(),
    /** The checkout form as the buyer left it, valid or not. */
    typed: text({ mode: 'json' }).$type<Record<string, string>>(),
    metadata: metadataColumn(),
  },
  (table) => [
    uniqueIndex('open_cart_of_customer').on(table.customerId).where(sql`customer_id IS NOT NULL AND order_id IS NULL`),
    index('carts_by_unpaid_order').on(table.unpaidOrderId).where(sql`unpaid_order_id IS NOT NULL`),
    index('carts_by_expiry').on(table.expiresAt),
  ],
)

export const discounts = sqliteTable(
  'discounts',
  {
    id: text().primaryKey(),
    /** For an automatic discount, its name. */
    code: text().notNull(),
    codeKey: text().notNull().unique(),
    type: text().$type<DiscountType>().notNull(),
    millionths: integer(),
    amount: integer(),
    active: integer({ mode: 'boolean' }).notNull(),
    minSubtotal: integer(),
    startsAt: integer(),
    endsAt: integer(),
    uses: integer().notNull().default(0),
    maxUses: integer(),
    maxUsesPerCustomer: integer(),
    productIds: text({ mode: 'json' }).$type<string[]>().notNull(),
    categoryIds: text({ mode: 'json' }).$type<string[]>().notNull(),
    createdAt: integer().notNull(),
    automatic: integer({ mode: 'boolean' }).notNull().default(false),
    combines: integer({ mode: 'boolean' }).notNull().default(false),
    buyQuantity: integer(),
    getQuantity: integer(),
    getProductIds: text({ mode: 'json' }).$type<string[]>().notNull().default([]),
    getCategoryIds: text({ mode: 'json' }).$type<string[]>().notNull().default([]),
  },
  (table) => [
    index('automatic_discounts').on(table.active, table.id).where(sql`automatic`),
    check('never_overused', sql`uses >= 0 AND uses <= coalesce(max_uses, uses)`),
  ],
)

export const taxRates = sqliteTable(
  'tax_rates',
  {
    id: text().primaryKey(),
    name: text().notNull(),
    country: text().notNull(),
    region: text(),
    /** Empty for a whole country. */
    regionKey: text().notNull(),
    taxClass: text().notNull(),
    millionths: integer().notNull(),
  },
  (table) => [uniqueIndex('tax_rates_by_place').on(table.country, table.regionKey, table.taxClass)],
)

/** The migrations add the first one: free, to everywhere. */
export const shippingMethods = sqliteTable('shipping_methods', {
  id: text().primaryKey(),
  name: text().notNull(),
  countries: text({ mode: 'json' }).$type<string[]>().notNull(),
  price: integer().notNull(),
  pricePerKg: integer().notNull(),
  freeAbove: integer(),
  minWeightGrams: integer(),
  maxWeightGrams: integer(),
  pickup: integer({ mode: 'boolean' }).notNull().default(false),
  pickupAddress: text(),
  pickupInstructions: text(),
  pickupRegion: text(),
  taxClass: text().notNull(),
})
