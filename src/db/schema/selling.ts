import { sql } from 'drizzle-orm'
import { check, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core'
import type { Address } from '../../domain/core/address'
import type { Translations } from '../../domain/core/translations'
import type { DiscountType } from '../../domain/sales/discounts'
import type { VatCheck } from '../../domain/sales/tax-treatment'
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
    /** Null for the shop's own, which also stands in for one that is no longer offered. */
    currency: text(),
    vatId: text(),
    /** The latest answer from VIES, so that reading the cart never asks again. */
    vatCheck: text({ mode: 'json' }).$type<VatCheck>(),
    /** `keysOfPlace` for its addresses, with which one batch finds their rates. Null in a cart from release 0.1.0. */
    placeKeys: text({ mode: 'json' }).$type<string[]>(),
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
    /** As `postalPattern` gives them. */
    postalCodes: text({ mode: 'json' }).$type<string[]>().notNull().default([]),
    cities: text({ mode: 'json' }).$type<string[]>().notNull().default([]),
    /** The postal codes and cities as they are compared. Empty for a whole region or country. */
    localKey: text().notNull().default(''),
    layer: integer().notNull().default(1),
    compound: integer({ mode: 'boolean' }).notNull().default(false),
    appliesToShipping: integer({ mode: 'boolean' }).notNull().default(true),
  },
  (table) => [
    uniqueIndex('tax_rates_by_area').on(table.country, table.localKey, table.regionKey, table.taxClass, table.layer),
    index('tax_rates_by_region').on(table.country, table.regionKey),
  ],
)

/** Where to find the rates that name postal codes or cities, under the keys that `keysOfArea` gives. */
export const taxRateKeys = sqliteTable(
  'tax_rate_keys',
  {
    key: text().notNull(),
    rateId: text()
      .notNull()
      .references(() => taxRates.id, { onDelete: 'cascade' }),
  },
  (table) => [primaryKey({ columns: [table.key, table.rateId] }), index('keys_by_tax_rate').on(table.rateId)],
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
  /** As `postalPattern` gives them. They narrow the zone. */
  postalCodes: text({ mode: 'json' }).$type<string[]>().notNull().default([]),
  taxFollowsGoods: integer({ mode: 'boolean' }).notNull().default(false),
  translations: text({ mode: 'json' }).$type<Translations<{ name?: string; pickupInstructions?: string }>>(),
})
