import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Read, selectRaw } from '../../../db/read'
import { guard, type Statement } from '../../../db/statement'
import { type FieldError, invalidFields, ShopError } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { id, requiredLine } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { moveStock } from './move-stock'

const MOST_LEVELS = 1_000

const level = z
  .strictObject({
    sku: requiredLine().optional(),
    variantId: id.optional(),
    unitsInStock: z.int().min(0).max(limits.stock).meta({ description: 'On the shelf, with those that are on order' }),
  })
  .refine(
    ({ sku, variantId }) => (sku === undefined) !== (variantId === undefined),
    'Give either a sku or a variantId.',
  )

export const levelsInput = z.strictObject({
  levels: z.array(level).max(MOST_LEVELS),
  reason: requiredLine().optional().meta({ description: 'For the ledger' }),
})

export type LevelsInput = z.output<typeof levelsInput>
type Level = LevelsInput['levels'][number]
type Stored = { at: number; id: string; unitsInStock: number; onOrder: number }
type Count = Stored & { wanted: number }

/** The variants that each row names. Two are enough to tell that a SKU is ambiguous. */
function variantsNamed(levels: Level[]): Read<Map<number, Stored[]>> {
  const names = JSON.stringify(levels.map(({ variantId, sku }) => [variantId, sku]))
  return selectRaw<Stored>(sql`SELECT named.key AS at, v.id, v.units_in_stock AS unitsInStock,
      iif(v.track_stock, v.units_in_order, 0) AS onOrder
    FROM json_each(${names}) named CROSS JOIN variants v WHERE v.id IN (
      SELECT named.value ->> 0 UNION ALL SELECT id FROM (SELECT id FROM variants WHERE sku = named.value ->> 1 LIMIT 2))`).map(
    (rows) => Map.groupBy(rows, ({ at }) => at),
  )
}

function toCounts(levels: Level[], named: Map<number, Stored[]>): Count[] {
  const counts = new Map<string, Count>()
  const errors: FieldError[] = []
  for (const [at, { sku, variantId, unitsInStock }] of levels.entries()) {
    const [variant, another] = named.get(at) ?? []
    const earlier = variant && counts.get(variant.id)
    const name = sku ? `the SKU "${sku}"` : `the id "${variantId}"`
    const refuse = (message: string): number =>
      errors.push({ field: `levels.${at}.${sku ? 'sku' : 'variantId'}`, message })
    if (!variant) refuse(`No variant has ${name}.`)
    else if (another) refuse(`Several variants have ${name}. Give a variantId instead.`)
    else if (earlier) refuse(`The variant with ${name} is already named by levels.${earlier.at}.`)
    else counts.set(variant.id, { ...variant, wanted: unitsInStock })
  }
  if (errors.length > 0) throw invalidFields(errors)
  return [...counts.values()]
}

function requireOrdersCovered(counts: Count[]): void {
  const errors = counts
    .filter(({ wanted, onOrder }) => wanted < onOrder)
    .map(({ at, onOrder }) => ({
      field: `levels.${at}.unitsInStock`,
      message: `Must be at least ${onOrder}, because that many units are on order.`,
    }))
  if (errors.length > 0) throw new ShopError(409, 'insufficient_stock', invalidFields(errors).message, { errors })
}

function countsUnchanged(counts: Count[]): Statement {
  const seen = JSON.stringify(counts.map(({ id, unitsInStock }) => [id, unitsInStock]))
  return guard(
    sql`SELECT count(*) = ${counts.length} FROM json_each(${seen})
      CROSS JOIN variants v ON v.id = value ->> 0 WHERE v.units_in_stock = value ->> 1`,
    stale,
  )
}

/** Sets all of the levels or none, through the ledger. A variant that is already at its level is not counted. */
export function setStockLevels(shop: Shop, input: LevelsInput): Promise<{ updated: number }> {
  const { levels, reason = 'Stock level set' } = input
  return retryWhenStale(async () => {
    const counts = toCounts(levels, await shop.db.read(variantsNamed(levels)))
    requireOrdersCovered(counts)
    const movements = counts
      .map(({ id, wanted, unitsInStock }) => ({
        variantId: id,
        kind: 'adjustment' as const,
        delta: wanted - unitsInStock,
        reason,
      }))
      .filter(({ delta }) => delta !== 0)
    if (movements.length === 0) return { updated: 0 }
    return commit(shop, {
      statements: [countsUnchanged(counts), ...moveStock(shop, movements, stale)],
      audit: movements.map(({ variantId, delta }) => ({
        action: 'stock.adjusted',
        subjectId: variantId,
        after: { delta, reason },
      })),
      result: { updated: movements.length },
    })
  })
}
