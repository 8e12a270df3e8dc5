import { sql } from 'drizzle-orm'
import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { Address } from '../../domain/core/address'
import { metadataColumn } from '../metadata-column'

export const customers = sqliteTable(
  'customers',
  {
    id: text().primaryKey(),
    email: text().notNull().unique(),
    name: text().notNull(),
    /** Null for an account that staff made, until its owner sets a password. */
    passwordHash: text(),
    emailVerifiedAt: integer(),
    createdAt: integer().notNull(),
    /** Null until the first change. */
    updatedAt: integer(),
    metadata: metadataColumn(),
    taxExempt: integer({ mode: 'boolean' }).notNull().default(false),
    acceptsMarketing: integer({ mode: 'boolean' }).notNull().default(false),
  },
  (table) => [
    index('customers_by_age').on(table.createdAt, table.id),
    index('customers_by_change').on(table.updatedAt, table.id).where(sql`updated_at <> created_at`),
  ],
)

export const customerAddresses = sqliteTable(
  'customer_addresses',
  {
    id: text().primaryKey(),
    customerId: text()
      .notNull()
      .references(() => customers.id),
    address: text({ mode: 'json' }).$type<Address>().notNull(),
    /** A customer's highest rank is their default address, so there is always exactly one. */
    rank: integer().notNull(),
  },
  (table) => [index('addresses_by_customer').on(table.customerId, table.rank)],
)

/** The words of each customer's name and email address, so that a search by prefix is an index range. */
export const customerWords = sqliteTable(
  'customer_words',
  { customerId: text().notNull(), word: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.customerId, table.word] }),
    index('customers_by_word').on(table.word, table.customerId),
  ],
)
