import type { Actor } from '../core/access'
import { limits } from '../core/limits'

export type StockDisplay = { stockDisplay: 'exact' | 'low'; lowStockThreshold: number }

type Counts = { unitsInStock: number; unitsInOrder: number; available: number | null }

/** Whether shoppers may be told this number of units. */
export function isCountShown(units: number, { stockDisplay, lowStockThreshold }: StockDisplay): boolean {
  return stockDisplay === 'exact' || units <= lowStockThreshold
}

/** The highest count that this caller is given, which stands for "this many or more". Undefined if they get the truth. */
export function stockCapFor(actor: Actor, { stockDisplay, lowStockThreshold }: StockDisplay): number | undefined {
  return stockDisplay === 'low' && actor.scopes.length === 0 ? lowStockThreshold + 1 : undefined
}

/** The shelf count follows what is available, because the difference would tell what is on order. */
export function withCappedStock<Variant extends Counts>(variant: Variant, cap: number | undefined): Variant {
  if (cap === undefined) return variant
  const units = Math.min(variant.available ?? variant.unitsInStock, cap)
  return { ...variant, unitsInStock: units, unitsInOrder: 0, available: variant.available === null ? null : units }
}

/** The limit of a quantity field. A count that is not shown sets none. */
export function mostToOrder(available: number | null, settings: StockDisplay): number {
  return available !== null && isCountShown(available, settings)
    ? Math.min(available, limits.quantity)
    : limits.quantity
}
