import { type SQL, sql } from 'drizzle-orm'
import { param, type Statement } from '../../db/statement'
import { noticing } from '../email/queue-email'
import { DEFAULT_SETTINGS } from '../settings/read-settings'
import type { Shop } from '../shop'
import { announcing } from '../webhooks/announce'
import type { Movement } from './move-stock'

export type StockLevel = {
  id: string
  productId: string
  productName: string
  options: Record<string, string>
  sku: string | null
  unitsInStock: number
  unitsInOrder: number
  available: number | null
}

/** A JSON object from each variant's id to the change in its available units. */
type Changes = { changes: string }

const moved = (): SQL => sql`json_each(${param('changes')}) change CROSS JOIN variants v ON v.id = change.key`

/** Those that this change took from above the threshold to it or below, so that staff hear of each once. */
const ranLow = (): SQL => sql`${moved()} WHERE v.track_stock AND
  coalesce((SELECT document ->> 'lowStockThreshold' FROM settings), ${DEFAULT_SETTINGS.lowStockThreshold})
    - (v.units_in_stock - v.units_in_order) BETWEEN 0 AND -change.value - 1`

const levelsOf = (variants: SQL): SQL => sql`(SELECT json_object('variants', json_group_array(json_object(
    'id', v.id, 'productId', v.product_id, 'productName', (SELECT name FROM products WHERE id = v.product_id),
    'options', json(v.options), 'sku', v.sku, 'unitsInStock', v.units_in_stock, 'unitsInOrder', v.units_in_order,
    'available', iif(v.track_stock, v.units_in_stock - v.units_in_order, NULL)))) FROM ${variants})`

const anyOf = (variants: SQL): SQL => sql`EXISTS (SELECT 1 FROM ${variants})`

const announceChanged = announcing<Changes>(
  () => levelsOf(moved()),
  () => anyOf(moved()),
)
const announceLow = announcing<Changes>(
  () => levelsOf(ranLow()),
  () => anyOf(ranLow()),
)
const noticeLow = noticing<Changes>(
  'low_stock',
  () => levelsOf(ranLow()),
  () => anyOf(ranLow()),
)

/** Goes after the counters have moved. One event covers all the variants of an operation. */
export function announceStock(shop: Shop, movements: Movement[]): Statement[] {
  const byVariant = new Map<string, number>()
  for (const { variantId, delta = 0, orderDelta = 0 } of movements) {
    byVariant.set(variantId, (byVariant.get(variantId) ?? 0) + delta - orderDelta)
  }
  const changes = JSON.stringify(Object.fromEntries(byVariant))
  const changed = announceChanged(shop, { type: 'stock.changed', changes })
  if (![...byVariant.values()].some((change) => change < 0)) return [changed]
  return [changed, announceLow(shop, { type: 'stock.low', changes }), noticeLow(shop, { changes })]
}
