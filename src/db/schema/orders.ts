import { sql } from 'drizzle-orm'
import { check, index, integer, primaryKey, real, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core'
import type { Address } from '../../domain/core/address'
import type { Conversion } from '../../domain/core/currencies'
import type { AppliedDiscount } from '../../domain/sales/applied-discounts'
import type { Booked } from '../../domain/sales/books'
import type { CardSession } from '../../domain/sales/card-payment'
import type { Levied, ShippingLevies } from '../../domain/sales/charge-tax'
import type { Dispute } from '../../domain/sales/disputes'
import type { LineQuantity, RefundLine } from '../../domain/sales/order-progress'
import type {
  CancelReason,
  FulfillmentStatus,
  OrderStatus,
  PaymentMethod,
  PaymentStatus,
  TransferStatus,
} from '../../domain/sales/order-states'
import type { RefundObstacle } from '../../domain/sales/payment-problems'
import type { OrderPickup } from '../../domain/sales/pickup'
import type { TaxTotal } from '../../domain/sales/pricing'
import type { TaxTreatment } from '../../domain/sales/tax-treatment'
import { metadataColumn } from '../metadata-column'

export const orders = sqliteTable(
  'orders',
  {
    /** Counts up from 1001 without gaps. An imported order's is below zero. */
    number: integer().primaryKey(),
    id: text().notNull().unique(),
    /** Grows with each change to the order or its records. */
    version: integer().notNull(),
    createdAt: integer().notNull(),
    updatedAt: integer().notNull(),
    // These seven are what `standingOf` gives, stored so that lists can filter by them.
    status: text().$type<OrderStatus>().notNull(),
    cancelReason: text().$type<CancelReason>(),
    paymentStatus: text().$type<PaymentStatus>().notNull(),
    fulfillmentStatus: text().$type<FulfillmentStatus>().notNull(),
    amountPaid: integer().notNull(),
    amountRefunded: integer().notNull(),
    /** Above zero it is due, and below zero it is owed. Like `booked`, it is null until an old order has been entered. */
    balance: integer(),
    booked: text({ mode: 'json' }).$type<Booked>(),
    /** Release 0.1.0 showed the order's number on its invoice, so such an order keeps that as its invoice number. */
    predatesBooks: integer({ mode: 'boolean' }).notNull().default(true),
    /** Null once anything has been paid or shipped, or the order is closed. */
    holdExpiresAt: integer(),
    /** A digest of the buyer's network address, kept for `maxUnpaidUnits` and only while the hold lasts. */
    clientKey: text(),
    customerId: text(),
    email: text().notNull(),
    currency: text().notNull(),
    pricesIncludeTax: integer({ mode: 'boolean' }).notNull(),
    subtotal: integer().notNull(),
    discount: integer().notNull(),
    shipping: integer().notNull(),
    shippingTax: integer().notNull(),
    tax: integer().notNull(),
    total: integer().notNull(),
    paymentMethod: text().$type<PaymentMethod>().notNull(),
    cardSessions: text({ mode: 'json' }).$type<CardSession[]>().notNull().default([]),
    discountId: text(),
    discountCode: text(),
    /** Each discount as it was at checkout. Empty in orders from release 0.1.0. */
    discounts: text({ mode: 'json' }).$type<AppliedDiscount[]>().notNull().default([]),
    /** Whether the order counts among its discount's uses. */
    usesDiscount: integer({ mode: 'boolean' }).notNull(),
    /** The buyer's key to the order. It belongs in no list, export, log, audit entry or webhook. */
    token: text().notNull(),
    language: text(),
    shippingMethodId: text().notNull(),
    shippingMethodName: text().notNull(),
    pickup: text({ mode: 'json' }).$type<OrderPickup>(),
    taxes: text({ mode: 'json' }).$type<TaxTotal[]>().notNull(),
    shippingAddress: text({ mode: 'json' }).$type<Address>().notNull(),
    billingAddress: text({ mode: 'json' }).$type<Address>(),
    note: text(),
    metadata: metadataColumn(),
    /** The rate and rounding of its checkout, for good. Null for an order in the shop's currency. */
    conversion: text({ mode: 'json' }).$type<Conversion>(),
    taxTreatment: text({ mode: 'json' }).$type<TaxTreatment>(),
    /** Null, like each line's `levies`, where one percentage says how each part was taxed. */
    shippingLevies: text({ mode: 'json' }).$type<ShippingLevies>(),
    /** What another platform called an imported order, such as `#EU1001`, and the digits in that. */
    importedName: text(),
    importedNumber: integer(),
    /** What the merchant called manual payment at checkout, in the buyer's language. */
    manualPaymentName: text(),
  },
  (table) => [
    index('orders_by_time').on(table.createdAt, table.status, table.total, table.amountRefunded),
    // Without new orders, which `orders_by_time` finds, so that a checkout writes no row for it.
    index('orders_by_change').on(table.updatedAt).where(sql`updated_at <> created_at`),
    index('orders_by_state').on(table.status, table.paymentStatus, table.fulfillmentStatus),
    index('orders_by_email').on(table.email),
    index('orders_by_customer').on(table.customerId).where(sql`customer_id IS NOT NULL`),
    index('orders_by_hold').on(table.holdExpiresAt).where(sql`hold_expires_at IS NOT NULL`),
    index('orders_by_client').on(table.clientKey).where(sql`client_key IS NOT NULL`),
    index('orders_owing').on(table.number).where(sql`balance < 0`),
    index('orders_unbooked').on(table.number).where(sql`booked IS NULL`),
    index('orders_before_books').on(table.number).where(sql`predates_books`),
    uniqueIndex('orders_imported').on(table.importedNumber, table.importedName).where(sql`imported_number IS NOT NULL`),
    check('never_overrefunded', sql`amount_refunded BETWEEN 0 AND amount_paid`),
  ],
)

const orderId = () =>
  text()
    .notNull()
    .references(() => orders.id)

/** Copies, never changed. They have no foreign key to the catalog, which they outlive. */
export const orderLines = sqliteTable(
  'order_lines',
  {
    orderId: orderId(),
    position: integer().notNull(),
    id: text().notNull(),
    variantId: text().notNull(),
    productId: text().notNull(),
    quantity: integer().notNull(),
    unitPrice: integer().notNull(),
    discount: integer().notNull(),
    tax: integer().notNull(),
    taxPercent: real().notNull(),
    total: integer().notNull(),
    name: text().notNull(),
    sku: text(),
    imageUrl: text(),
    levies: text({ mode: 'json' }).$type<Levied[]>(),
  },
  (table) => [primaryKey({ columns: [table.orderId, table.position] })],
)

const transfer = () => ({
  id: text().primaryKey(),
  orderId: orderId(),
  method: text().$type<PaymentMethod>().notNull(),
  status: text().$type<TransferStatus>().notNull(),
  amount: integer().notNull(),
  /** The payment provider's id for it. Being unique, it keeps a repeated event from counting twice. */
  reference: text(),
  createdAt: integer().notNull(),
})

export const payments = sqliteTable(
  'payments',
  { ...transfer(), disputes: text({ mode: 'json' }).$type<Dispute[]>().notNull().default([]) },
  (table) => [
    index('payments_by_order').on(table.orderId),
    uniqueIndex('payments_by_reference').on(table.reference, table.method).where(sql`reference IS NOT NULL`),
  ],
)

export const refunds = sqliteTable(
  'refunds',
  {
    ...transfer(),
    /** The card payment that it goes back to. */
    paymentId: text(),
    lines: text({ mode: 'json' }).$type<RefundLine[]>().notNull(),
    /** The part of the amount that was paid for shipping, with its tax. */
    shipping: integer().notNull(),
    /** The part of the amount that lowers the price, rather than take back goods or hand back what was owed. */
    goodwill: integer().notNull().default(0),
    obstacle: text().$type<RefundObstacle>(),
  },
  (table) => [
    index('unsent_refunds').on(table.createdAt).where(sql`status = 'pending' AND reference IS NULL`),
    index('refunds_by_order').on(table.orderId),
    uniqueIndex('refunds_by_reference').on(table.reference, table.method).where(sql`reference IS NOT NULL`),
  ],
)

export const fulfillments = sqliteTable(
  'fulfillments',
  {
    id: text().primaryKey(),
    orderId: orderId(),
    lines: text({ mode: 'json' }).$type<LineQuantity[]>().notNull(),
    carrier: text(),
    trackingNumber: text(),
    trackingUrl: text(),
    createdAt: integer().notNull(),
  },
  (table) => [index('fulfillments_by_order').on(table.orderId)],
)
