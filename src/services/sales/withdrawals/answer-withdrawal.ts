import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { withdrawals } from '../../../db/schema/rights'
import { guard } from '../../../db/statement'
import { invalid, refused } from '../../../domain/core/errors'
import { commit, retryWhenStale, stale, type Write } from '../../core/commit'
import { event } from '../../core/events'
import type { Shop } from '../../core/shop'
import { changeOrder, timelineEntry } from '../orders/order-writes'
import { applyWithdrawal, orderByTypedNumber } from './apply-withdrawal'
import { loadWithdrawal, presentWithdrawal, type StoredWithdrawal } from './find-withdrawals'
import type { Withdrawal } from './schemas'

const alreadyMatched = (): Error => refused('withdrawal_matched', 'This withdrawal already belongs to an order.')

function saving(row: StoredWithdrawal): Write[] {
  return [...insertRows(withdrawals, [row], { upsertOn: 'id' }), event('withdrawal.updated', presentWithdrawal(row))]
}

/** For details that were mistyped. The receipt, with the time of the declaration, goes to the order's address. */
export async function matchWithdrawal(shop: Shop, id: string, orderNumber: string): Promise<Withdrawal> {
  const declared = await loadWithdrawal(shop, id)
  const wanted = await shop.db.read(orderByTypedNumber(orderNumber))
  if (!wanted) throw invalid('orderNumber', 'No order has this number.')
  return changeOrder(shop, wanted.id, (order) => {
    const { step, row } = applyWithdrawal(shop, order, declared)
    const withdrawal = presentWithdrawal(row)
    const statements = [
      guard(sql`SELECT 1 FROM withdrawals WHERE id = ${id} AND order_id IS NULL`, alreadyMatched),
      ...step.statements,
      ...saving(row),
      event('withdrawal.announced', { withdrawal, receiptTo: order.email, tellsStaff: false }),
    ]
    return { ...step, statements, result: withdrawal, changesCatalog: false }
  })
}

export function resolveWithdrawal(shop: Shop, id: string): Promise<Withdrawal> {
  return retryWhenStale(async () => {
    const before = await loadWithdrawal(shop, id)
    if (before.resolvedAt !== null) return presentWithdrawal(before)
    const { orderId } = before
    const row = { ...before, resolvedAt: shop.now() }
    return commit(shop, {
      statements: [
        guard(
          sql`SELECT 1 FROM withdrawals WHERE id = ${id} AND order_id IS ${orderId} AND resolved_at IS NULL`,
          stale,
        ),
        ...saving(row),
      ],
      audit: orderId
        ? timelineEntry({ id: orderId }, 'withdrawal_resolved', { withdrawalId: id })
        : { action: 'withdrawal.resolved', subjectId: id },
      result: presentWithdrawal(row),
      changesCatalog: false,
    })
  })
}
