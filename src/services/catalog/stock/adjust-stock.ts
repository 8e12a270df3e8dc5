import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { guard } from '../../../db/statement'
import { invalid } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { Computed, commit } from '../../core/commit'
import { id, requiredLine } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { MOVEMENT_JSON, MOVEMENTS, type StockMovement } from './list-movements'
import { moveStock } from './move-stock'

export const adjustmentInput = z.strictObject({
  variantId: id,
  delta: z
    .int()
    .min(-limits.stock)
    .max(limits.stock)
    .refine((delta) => delta !== 0, 'Cannot be zero.'),
  reason: requiredLine(limits.note),
})

export function adjustStock(shop: Shop, input: z.output<typeof adjustmentInput>): Promise<StockMovement> {
  const { variantId, delta, reason } = input
  return commit(shop, {
    statements: [
      guard(sql`SELECT 1 FROM variants WHERE id = ${variantId}`, () => invalid('variantId', 'No variant has this id.')),
      guard(
        sql`SELECT ${delta} < 0 OR units_in_stock + ${delta} <= ${limits.stock} FROM variants WHERE id = ${variantId}`,
        () => invalid('delta', `A variant can have at most ${limits.stock} units in stock.`),
      ),
      ...moveStock(shop, [{ variantId, kind: 'adjustment', delta, reason }]),
    ],
    audit: { action: 'stock.adjusted', subjectId: variantId, after: { delta, reason } },
    result: new Computed<StockMovement>(sql`(SELECT ${MOVEMENT_JSON} FROM ${MOVEMENTS} ORDER BY m.id DESC LIMIT 1)`),
  })
}
