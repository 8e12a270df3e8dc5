import { sql } from 'drizzle-orm'
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { MovementKind } from '../../domain/catalog/catalog'

/** Append-only. It has no foreign key, since the ledger outlives a deleted variant. */
export const stockMovements = sqliteTable(
  'stock_movements',
  {
    id: integer().primaryKey(),
    at: integer().notNull(),
    variantId: text().notNull(),
    kind: text().$type<MovementKind>().notNull(),
    /** The change in `unitsInStock`. */
    delta: integer().notNull(),
    /** The change in `unitsInOrder`. */
    orderDelta: integer().notNull(),
    reason: text().notNull(),
    orderId: text(),
    actorName: text().notNull(),
  },
  (table) => [
    index('movements_by_variant').on(table.variantId),
    // Without the kind that a checkout writes, which is common enough to find by id.
    index('movements_by_kind').on(table.kind).where(sql`kind <> 'order'`),
  ],
)
