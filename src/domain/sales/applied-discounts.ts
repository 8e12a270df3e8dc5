import { splitByWeight, sumOf } from '../core/shares'
import type { DiscountType } from './discounts'

/** A discount as a cart or an order names it. `amount` comes off the lines, so free shipping has 0. */
export type AppliedDiscount = { id: string; name: string; automatic: boolean; type: DiscountType; amount: number }

/** An edit that takes units off an order takes their share of each discount along. */
export function fittedTo(discount: number, applied: AppliedDiscount[]): AppliedDiscount[] {
  const amounts = applied.map(({ amount }) => amount)
  if (discount >= sumOf(amounts, Number)) return applied
  const shares = splitByWeight(discount, amounts)
  return applied.map((one, index) => ({ ...one, amount: shares[index] ?? 0 }))
}

type Purchase = { discounts: AppliedDiscount[]; discountCode?: string | null; totals: { discount: number } }

/** One row for each discount, and one for what none accounts for, as in an order from before they were recorded. */
export function discountRows(purchase: Purchase, word: string): { label: string; amount: number }[] {
  // A message that was queued by an earlier release holds an order without the list.
  const { discounts = [], discountCode, totals } = purchase
  const rows = discounts.map(({ name, amount }) => ({ label: `${word} (${name})`, amount }))
  const rest = totals.discount - sumOf(discounts, ({ amount }) => amount)
  const label = discountCode && discounts.length === 0 ? `${word} (${discountCode})` : word
  return rest > 0 ? [...rows, { label, amount: rest }] : rows
}
