import { and, sql } from 'drizzle-orm'
import { z } from 'zod'
import { selectRaw } from '../../../db/read'
import { MOVEMENT_KINDS } from '../../../domain/catalog/catalog'
import { id, timestamp } from '../../core/fields'
import { decodeCursor, type Page, pagingFields, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { isoTimeSql } from '../products/card-sql'

export const movementQuery = z.object({
  ...pagingFields,
  variantId: id.optional(),
  kind: z.enum(MOVEMENT_KINDS).optional(),
})

export const movementSchema = z
  .object({
    id: z.string(),
    at: timestamp,
    variantId: z.string(),
    productId: z
      .string()
      .nullable()
      .meta({ description: 'Null, like the name and SKU, once the variant has been deleted' }),
    productName: z.string().nullable(),
    sku: z.string().nullable(),
    options: z.record(z.string(), z.string()),
    kind: z.enum(MOVEMENT_KINDS),
    delta: z.int().meta({ description: 'The change in `unitsInStock`' }),
    orderDelta: z.int().meta({ description: 'The change in `unitsInOrder`' }),
    reason: z.string(),
    orderId: z.string().nullable(),
    actor: z.string(),
  })
  .meta({ id: 'StockMovement' })

export type StockMovement = z.output<typeof movementSchema>

export const MOVEMENTS = sql.raw(
  'stock_movements m LEFT JOIN variants v ON v.id = m.variant_id LEFT JOIN products p ON p.id = v.product_id',
)

export const MOVEMENT_JSON = sql.raw(`json_object(
  'id', CAST(m.id AS TEXT), 'at', ${isoTimeSql('m.at')}, 'variantId', m.variant_id, 'productId', p.id,
  'productName', p.name, 'sku', v.sku, 'options', json(coalesce(v.options, '{}')), 'kind', m.kind, 'delta', m.delta,
  'orderDelta', m.order_delta, 'reason', m.reason, 'orderId', m.order_id, 'actor', m.actor_name)`)

export async function listMovements(shop: Shop, query: z.output<typeof movementQuery>): Promise<Page<StockMovement>> {
  const [before] = decodeCursor(query.cursor, 'number') ?? [Number.MAX_SAFE_INTEGER]
  const conditions = and(
    sql`m.id < ${before}`,
    query.variantId ? sql`m.variant_id = ${query.variantId}` : undefined,
    query.kind && sql`m.kind = ${query.kind}`,
    // Repeats the partial index's condition, which SQLite needs in order to use it.
    query.kind && query.kind !== 'order' && !query.variantId ? sql`m.kind <> 'order'` : undefined,
  )
  const rows = await shop.db.read(
    selectRaw<{ id: number; movement: string }>(
      sql`SELECT m.id, ${MOVEMENT_JSON} AS movement FROM ${MOVEMENTS} WHERE ${conditions} ORDER BY m.id DESC LIMIT ${query.limit + 1}`,
    ),
  )
  return toPage(
    rows,
    query.limit,
    (row) => [row.id],
    (row) => JSON.parse(row.movement),
  )
}
