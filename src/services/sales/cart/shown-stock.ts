import { type StockDisplay, stockCapFor } from '../../../domain/catalog/stock-display'
import type { Actor } from '../../../domain/core/access'

type Stocked = { available: number | null }

/** Caps each line's count as `stockDisplay` says. Its `problem` was worked out from the true count, and stays. */
export function withShownStock<Quote extends { lines: Stocked[] }>(
  quote: Quote,
  actor: Actor,
  settings: StockDisplay,
): Quote {
  const stockCap = stockCapFor(actor, settings)
  if (stockCap === undefined) return quote
  const lines = quote.lines.map((line) => ({
    ...line,
    available: line.available === null ? null : Math.min(line.available, stockCap),
  }))
  return { ...quote, lines, stockCap }
}

/** Whether there may be more than the line says, so that a refusal must name no number. */
export function isCapped(quote: { lines: Stocked[]; stockCap?: number }, line: Stocked): boolean {
  return line.available === quote.stockCap
}
