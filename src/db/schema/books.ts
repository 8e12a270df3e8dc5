import { index, integer, primaryKey, real, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core'
import type { SumKind } from '../../domain/sales/book-sums'
import type { EntryKind } from '../../domain/sales/books'
import type { TaxTotal } from '../../domain/sales/charge-tax'
import type { DocumentContent, DocumentType } from '../../domain/sales/documents'
import { orders } from './orders'

/** Append-only. Invoices and credit notes are each numbered without gaps. */
export const documents = sqliteTable(
  'documents',
  {
    id: text().primaryKey(),
    orderId: text()
      .notNull()
      .references(() => orders.id),
    type: text().$type<DocumentType>().notNull(),
    number: integer().notNull(),
    issuedAt: integer().notNull(),
    /** The day of its entries. */
    day: text().notNull(),
    /** Never negative. */
    total: integer().notNull(),
    content: text({ mode: 'json' }).$type<DocumentContent>().notNull(),
  },
  (table) => [
    uniqueIndex('documents_by_number').on(table.type, table.number),
    index('documents_by_order').on(table.orderId),
    index('documents_by_day').on(table.day),
  ],
)

/** Append-only. A reversal is a further entry with the opposite signs. */
export const bookEntries = sqliteTable(
  'book_entries',
  {
    id: integer().primaryKey(),
    at: integer().notNull(),
    /** On the shop's calendar at that time, so that changing the time zone moves nothing. */
    day: text().notNull(),
    orderId: text()
      .notNull()
      .references(() => orders.id),
    /** Null for money. */
    documentId: text(),
    kind: text().$type<EntryKind>().notNull(),
    lineId: text(),
    productId: text(),
    method: text(),
    units: integer().notNull(),
    currency: text().notNull(),
    net: integer().notNull(),
    tax: integer().notNull(),
    taxName: text(),
    taxPercent: real(),
    country: text(),
    region: text(),
    /** The tax by rate, where several were charged. */
    layers: text({ mode: 'json' }).$type<TaxTotal[]>(),
    // These three are in the shop's currency, and null where the entry is.
    shopNet: integer(),
    shopTax: integer(),
    shopLayers: text({ mode: 'json' }).$type<TaxTotal[]>(),
  },
  (table) => [index('entries_by_order').on(table.orderId), index('entries_by_time').on(table.at)],
)

/** The sums of all entries up to the end of a day. There is a row for each day on which the sum had an entry. */
export const bookSums = sqliteTable(
  'book_sums',
  {
    kind: text().$type<SumKind>().notNull(),
    key: text().notNull(),
    day: text().notNull(),
    count: integer().notNull(),
    net: integer().notNull(),
    tax: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.kind, table.key, table.day] })],
)

/** Which sums there are, so that a report looks up only those that may have changed in its period. */
export const bookKeys = sqliteTable(
  'book_keys',
  {
    kind: text().$type<SumKind>().notNull(),
    key: text().notNull(),
    /** Of a product, as it was last sold. */
    name: text().notNull(),
    firstDay: text().notNull(),
    lastDay: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.kind, table.key] }),
    index('keys_by_last_day').on(table.kind, table.lastDay),
  ],
)
