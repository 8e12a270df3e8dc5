// What keeps staff from saving something other than what they saw.
import { refused, type ShopError } from '../../../domain/core/errors'
import { formatMoney } from '../../../domain/core/money'
import type { Order } from '../orders/schemas'

export function changedMeanwhile(version: number): ShopError {
  const message = 'This order has changed since you opened it, so nothing was saved. Look at it again first.'
  return refused('order_changed', message, { version })
}

export function requireVersion({ version }: { version: number }, expectedVersion: number | undefined): void {
  if (expectedVersion !== undefined && expectedVersion !== version) throw changedMeanwhile(version)
}

export function requireTotal(
  { totals, currency, amountDue, amountOwed }: Order,
  expectedTotal: number,
  locale: string,
): void {
  if (totals.total === expectedTotal) return
  const message = `The total would be ${formatMoney(totals.total, currency, locale)}. Check it, then confirm it.`
  throw refused('total_changed', message, { total: totals.total, totals, amountDue, amountOwed })
}
