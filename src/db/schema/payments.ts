import { sql } from 'drizzle-orm'
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { PaymentMethod } from '../../domain/sales/order-states'
import type { ProblemKind } from '../../domain/sales/payment-problems'

/** What staff must be told about money. A row stays open until they, or later news, have dealt with it. */
export const paymentProblems = sqliteTable(
  'payment_problems',
  {
    id: text().primaryKey(),
    kind: text().$type<ProblemKind>().notNull(),
    /** The refund, dispute or payment that it is about. */
    subjectId: text().notNull(),
    /** Null for a payment whose order the shop lacks. */
    orderId: text(),
    amount: integer().notNull(),
    currency: text().notNull(),
    /** What to search for at the payment provider. */
    reference: text(),
    createdAt: integer().notNull(),
    resolvedAt: integer(),
  },
  (table) => [
    index('problems_by_subject').on(table.subjectId),
    index('problems_by_time').on(table.createdAt, table.id),
    index('open_problems_by_time').on(table.createdAt, table.id).where(sql`resolved_at IS NULL`),
    index('open_problems_by_order').on(table.orderId).where(sql`resolved_at IS NULL`),
  ],
)

/** Whether a payment provider's events reach the shop. */
export const paymentEndpoints = sqliteTable('payment_endpoints', {
  provider: text().$type<PaymentMethod>().primaryKey(),
  lastEventAt: integer(),
  /** When the shop first learned by asking what an event should have told it. The next event clears it. */
  missedAt: integer(),
})
