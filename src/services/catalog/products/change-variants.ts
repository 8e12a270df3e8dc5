import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Buildable, guard, listOf } from '../../../db/statement'
import { requireScope } from '../../../domain/core/access'
import { type FieldError, invalidFields, ShopError } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { formatMoney } from '../../../domain/core/money'
import { MILLION, shareOf, toMillionths } from '../../../domain/core/shares'
import type { AuditEntry } from '../../core/audit/record-audit'
import { commit, retryWhenStale, stale, type Write } from '../../core/commit'
import { id } from '../../core/fields'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { moveStock } from '../stock/move-stock'
import { productEvent } from './product-events'
import { updateRows } from './product-writes'
import { reindexProducts } from './reindex'
import { patched } from './rows'
import { forgetSalePrices } from './sale-prices'
import type { VariantFigures } from './variant-figures'
import {
  FIGURES,
  type Figure,
  figuresOfVariants,
  figuresSchema,
  MOST_VARIANTS,
  REGULAR_COMPARE_AT_PRICE,
  REGULAR_PRICE,
} from './variant-figures'

const REASON = 'Stock level set'

const variantEdit = figuresSchema.partial().extend({
  variantId: id,
  expected: figuresSchema
    .partial()
    .optional()
    .meta({ description: 'The values as last seen. If one that is to change has moved on: 409 `edit_conflict`' }),
})

export const variantEdits = z.strictObject({
  variants: z.array(variantEdit).max(MOST_VARIANTS),
  percent: z
    .number()
    .gt(-100)
    .max(1_000)
    .optional()
    .meta({ description: 'Changes the price of each listed variant that is given no `unitPrice`. -10 takes 10% off' }),
})

const changeSchema = z.object({ variantId: z.string(), name: z.string(), before: figuresSchema, after: figuresSchema })
export const variantChanges = z.object({ changes: z.array(changeSchema) })

export type VariantEdits = z.output<typeof variantEdits>
export type VariantChange = z.output<typeof changeSchema>
type Planned = VariantChange & { productId: string }

const differs = ({ before, after }: VariantChange, figure: Figure): boolean => before[figure] !== after[figure]
const isRepriced = (change: VariantChange): boolean => differs(change, 'unitPrice') || differs(change, 'compareAtPrice')

function refuse(code: string, errors: FieldError[]): void {
  if (errors.length > 0) throw new ShopError(409, code, invalidFields(errors).message, { errors })
}

function plan({ variants, percent }: VariantEdits, stored: VariantFigures[], settings: Settings): Planned[] {
  const byId = new Map(stored.map((variant) => [variant.id, variant]))
  const shown = (figure: Figure, value: number | null): string | number =>
    figure === 'unitsInStock' || value === null
      ? (value ?? 'none')
      : formatMoney(value, settings.currency, settings.locale)
  const problems: Record<'invalid' | 'conflicts' | 'shortages', FieldError[]> = {
    invalid: [],
    conflicts: [],
    shortages: [],
  }
  const planned = new Map<string, Planned>()
  for (const [at, { variantId, expected = {}, ...asked }] of variants.entries()) {
    if (!percent && FIGURES.every((figure) => asked[figure] === undefined)) continue
    const error = (field: string, message: string): FieldError => ({ field: `variants.${at}.${field}`, message })
    const variant = byId.get(variantId)
    if (!variant || planned.has(variantId)) {
      problems.invalid.push(error('variantId', variant ? 'Is listed twice.' : 'This variant does not exist any more.'))
      continue
    }
    const { name, productId, unitPrice, compareAtPrice, unitsInStock, unitsInOrder, trackStock } = variant
    if (percent) asked.unitPrice ??= shareOf(unitPrice, MILLION + toMillionths(percent), MILLION)
    const before = { unitPrice, compareAtPrice, unitsInStock }
    const change = { variantId, productId, name, before, after: patched(before, asked) }
    planned.set(variantId, change)
    for (const figure of FIGURES) {
      if (!differs(change, figure) || expected[figure] === undefined || expected[figure] === before[figure]) continue
      problems.conflicts.push(error(figure, `Was changed to ${shown(figure, before[figure])} meanwhile, for ${name}.`))
    }
    if (change.after.unitPrice > limits.amount) problems.invalid.push(error('unitPrice', 'Would be too high.'))
    if (trackStock && change.after.unitsInStock < unitsInOrder) {
      const message = `Must be at least ${unitsInOrder}, because that many units are on order.`
      problems.shortages.push(error('unitsInStock', message))
    }
  }
  if (problems.invalid.length > 0) throw invalidFields(problems.invalid)
  refuse('edit_conflict', problems.conflicts)
  refuse('insufficient_stock', problems.shortages)
  return [...planned.values()].filter((change) => FIGURES.some((figure) => differs(change, figure)))
}

/** Holds if each figure that is about to be written is still as it was read. */
function stillAsRead(changes: Planned[]): Buildable {
  const seen = changes.map((change) => ({
    id: change.variantId,
    ...change.before,
    isRepriced: isRepriced(change),
    isCounted: differs(change, 'unitsInStock'),
  }))
  return guard(
    sql`SELECT count(*) = ${changes.length} FROM json_each(${JSON.stringify(seen)})
      CROSS JOIN variants v ON v.id = value ->> 'id'
      WHERE (NOT value ->> 'isCounted' OR v.units_in_stock = value ->> 'unitsInStock')
        AND (NOT value ->> 'isRepriced'
          OR (${REGULAR_PRICE}, ${REGULAR_COMPARE_AT_PRICE}) IS (value ->> 'unitPrice', value ->> 'compareAtPrice'))`,
    stale,
  )
}

function savePrices(shop: Shop, changes: Planned[]): Write[] {
  if (changes.length === 0) return []
  const productIds = [...new Set(changes.map(({ productId }) => productId))]
  const rows = changes.map(({ variantId, after: { unitPrice, compareAtPrice } }) => ({
    id: variantId,
    unitPrice,
    compareAtPrice,
  }))
  return [
    sql`UPDATE products SET version = version + 1, updated_at = ${shop.now()} WHERE id IN ${listOf(productIds)}`,
    ...updateRows('variants', rows),
    ...forgetSalePrices(rows.map((row) => row.id)),
    ...reindexProducts(productIds),
    ...productIds.map((productId) => productEvent('updated', productId)),
  ]
}

/** Changes all of the prices and stock levels or none, and answers with those that differ from what was stored. */
export function changeVariants(shop: Shop, edits: VariantEdits, dryRun = false): Promise<{ changes: VariantChange[] }> {
  if (edits.variants.some(({ unitsInStock }) => unitsInStock !== undefined)) requireScope(shop.actor, 'stock:write')
  return retryWhenStale(async () => {
    const stored = await shop.db.read(figuresOfVariants(edits.variants.map(({ variantId }) => variantId)))
    const changes = plan(edits, stored, await shop.settings())
    const result = { changes: changes.map(({ productId: _, ...change }) => change) }
    if (dryRun || changes.length === 0) return result
    const repriced = changes.filter(isRepriced)
    const movements = changes
      .filter((change) => differs(change, 'unitsInStock'))
      .map(({ variantId, before, after }) => ({
        variantId,
        kind: 'adjustment' as const,
        delta: after.unitsInStock - before.unitsInStock,
        reason: REASON,
      }))
    const audit: AuditEntry[] = [
      ...repriced.map(({ variantId, before, after }) => ({
        action: 'variant.updated' as const,
        subjectId: variantId,
        before,
        after: { ...after, unitsInStock: undefined },
      })),
      ...movements.map(({ variantId, delta, reason }) => ({
        action: 'stock.adjusted' as const,
        subjectId: variantId,
        after: { delta, reason },
      })),
    ]
    return commit(shop, {
      statements: [stillAsRead(changes), ...moveStock(shop, movements, stale), ...savePrices(shop, repriced)],
      audit,
      result,
    })
  })
}
