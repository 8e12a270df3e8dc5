// What a declaration does to its order. It cancels and refunds nothing: a number and an email are weak proof.
import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { sumOf } from '../../../domain/core/shares'
import { progressOf } from '../../../domain/sales/order-progress'
import type { Shop } from '../../core/shop'
import { type OrderStep, timelineEntry } from '../orders/order-writes'
import type { StoredOrder } from '../orders/stored-order'
import { planWholeReturn } from '../returns/start-return'
import type { StoredWithdrawal } from './find-withdrawals'
import type { Withdrawal } from './schemas'

/** Whom to email about a withdrawal. */
export type WithdrawalNews = { withdrawal: Withdrawal; receiptTo?: string; tellsStaff: boolean; outcome?: Outcome }

/** `lastShippedAt` is the nearest that the shop knows to a delivery date. */
export type Outcome = { unshippedUnits: number; lastShippedAt: number | null }

declare module '../../core/events' {
  interface Events {
    'withdrawal.declared': Withdrawal
    'withdrawal.updated': Withdrawal
    'withdrawal.announced': WithdrawalNews
  }
}

export function orderByTypedNumber(typed: string): Read<{ id: string; email: string } | undefined> {
  const digits = /^\D*(\d{1,15})\D*$/.exec(typed.normalize('NFKC').replace(/(?<=\d)[.,' ](?=\d{3})/g, ''))?.[1]
  return selectRaw<{ id: string; email: string }>(
    sql`SELECT id, email FROM orders WHERE number = ${digits ? Number(digits) : null}`,
  ).map(([order]) => order)
}

type Applied = { step: OrderStep; row: StoredWithdrawal; outcome: Outcome }

/** The withdrawal stays open unless the return that it opens covers all that is left of the order. */
export function applyWithdrawal(shop: Shop, order: StoredOrder, declared: StoredWithdrawal): Applied {
  const opened = planWholeReturn(shop, order, declared.message)
  const unshippedUnits = sumOf(order.lines, (line) => progressOf(order, line).toShip)
  const returnId = opened?.order.returns.at(-1)?.id ?? null
  const entry = timelineEntry(order, 'withdrawal_declared', { withdrawalId: declared.id, note: declared.message })
  return {
    step: {
      order: opened?.order ?? order,
      statements: opened?.statements ?? [],
      audit: [entry, ...(opened?.audit ?? [])],
    },
    row: {
      ...declared,
      orderId: order.id,
      language: declared.language ?? order.language,
      returnId,
      resolvedAt: opened && unshippedUnits === 0 ? shop.now() : null,
    },
    outcome: { unshippedUnits, lastShippedAt: order.fulfillments.at(-1)?.createdAt ?? null },
  }
}
