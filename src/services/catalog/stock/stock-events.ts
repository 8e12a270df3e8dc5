import { type SQL, sql } from 'drizzle-orm'
import { param } from '../../../db/statement'
import { type EventQuery, ShopEvent } from '../../core/events'
import { DEFAULT_SETTINGS } from '../../core/settings/read-settings'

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

declare module '../../core/events' {
  interface Events {
    'stock.changed': { variants: StockLevel[] }
    'stock.low': { variants: StockLevel[] }
    'stock.replenished': { threshold: number; amount: number; updated: number }
  }
}

// `changes` is a JSON object from each variant's id to the change in its available units.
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

const CHANGED: EventQuery = { data: () => levelsOf(moved()), when: () => anyOf(moved()) }
const RAN_LOW: EventQuery = { data: () => levelsOf(ranLow()), when: () => anyOf(ranLow()) }

type Moved = { variantId: string; delta?: number; orderDelta?: number }

/** The change in each variant's available units. */
export function availabilityChanges(movements: Moved[]): Map<string, number> {
  const byVariant = new Map<string, number>()
  for (const { variantId, delta = 0, orderDelta = 0 } of movements) {
    byVariant.set(variantId, (byVariant.get(variantId) ?? 0) + delta - orderDelta)
  }
  return byVariant
}

/** Goes after the counters have moved. One event covers all the variants of an operation. */
export function stockEvents(movements: Moved[]): ShopEvent[] {
  const byVariant = availabilityChanges(movements)
  const params = { changes: JSON.stringify(Object.fromEntries(byVariant)) }
  const changed = new ShopEvent('stock.changed', { query: CHANGED, params })
  const hasFallen = [...byVariant.values()].some((change) => change < 0)
  return hasFallen ? [changed, new ShopEvent('stock.low', { query: RAN_LOW, params })] : [changed]
}
