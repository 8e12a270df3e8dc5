import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { all, type Read, selectValue } from '../../../db/read'
import { withdrawals } from '../../../db/schema/rights'
import { DAY_MS, HOUR_MS } from '../../../domain/core/durations'
import { refused } from '../../../domain/core/errors'
import { newToken } from '../../../domain/core/ids'
import { commit, type Write } from '../../core/commit'
import { event } from '../../core/events'
import { limitRate } from '../../core/limit-rate'
import type { Shop } from '../../core/shop'
import { changeOrder } from '../orders/order-writes'
import { applyWithdrawal, orderByTypedNumber, type WithdrawalNews } from './apply-withdrawal'
import { countWithdrawals, presentDeclaration, presentWithdrawal, type StoredWithdrawal } from './find-withdrawals'
import type { Declaration, WithdrawalInput } from './schemas'

// Past these a declaration is still kept and listed, but sends no email.
const MAILED_A_DAY = 3
const UNMATCHED_NOTICES_AN_HOUR = 10

function recentDeclarations(email: string, now: number): Read<Record<'theirs' | 'anyones' | 'isBuyer', number>> {
  return all({
    theirs: countWithdrawals(
      sql`email = ${email} AND created_at > ${now - DAY_MS} AND +order_id IS NULL`,
      MAILED_A_DAY,
    ),
    anyones: countWithdrawals(sql`order_id IS NULL AND created_at > ${now - HOUR_MS}`, UNMATCHED_NOTICES_AN_HOUR),
    isBuyer: selectValue<number>(sql`SELECT 1 FROM orders WHERE email = ${email} LIMIT 1`).map((one) => one ?? 0),
  })
}

function recording(row: StoredWithdrawal, news: Omit<WithdrawalNews, 'withdrawal'>): Write[] {
  const withdrawal = presentWithdrawal(row)
  return [
    ...insertRows(withdrawals, [row]),
    event('withdrawal.declared', withdrawal),
    event('withdrawal.announced', { ...news, withdrawal }),
  ]
}

/** The receipt goes only to an address that has ordered here, so the form cannot be used to write to strangers. */
async function keepUnmatched(shop: Shop, row: StoredWithdrawal): Promise<Declaration> {
  const { theirs, anyones, isBuyer } = await shop.db.read(recentDeclarations(row.email, row.createdAt))
  return commit(shop, {
    statements: recording(row, {
      receiptTo: isBuyer && theirs < MAILED_A_DAY ? row.email : undefined,
      tellsStaff: anyones < UNMATCHED_NOTICES_AN_HOUR,
    }),
    audit: { action: 'withdrawal.declared', subjectId: row.id },
    result: presentDeclaration(row),
    changesCatalog: false,
  })
}

async function withdrawFrom(shop: Shop, orderId: string, declared: StoredWithdrawal): Promise<Declaration> {
  const recent = sql`order_id = ${orderId} AND created_at > ${declared.createdAt - DAY_MS}`
  const isMailed = (await shop.db.read(countWithdrawals(recent, MAILED_A_DAY))) < MAILED_A_DAY
  return changeOrder(shop, orderId, (order) => {
    const { step, row, outcome } = applyWithdrawal(shop, order, declared)
    const news = { receiptTo: isMailed ? row.email : undefined, tellsStaff: isMailed, outcome }
    const statements = [...step.statements, ...recording(row, news)]
    return { ...step, statements, result: presentDeclaration(row), changesCatalog: false }
  })
}

/** No time limit applies, since the shop does not know when a parcel arrived. The answer is the same for any order. */
export async function declareWithdrawal(shop: Shop, input: WithdrawalInput, client: string): Promise<Declaration> {
  await limitRate(shop, 'email', client)
  const order = await shop.db.read(orderByTypedNumber(input.orderNumber))
  if (!(await shop.settings()).withdrawalForm) {
    throw refused('withdrawal_form_off', 'This shop takes no withdrawals here. Contact us instead.')
  }
  const row: StoredWithdrawal = {
    ...input,
    // It opens the receipt's page.
    id: `wdr_${newToken()}`,
    message: input.message || null,
    language: input.language || null,
    orderId: null,
    returnId: null,
    createdAt: shop.now(),
    resolvedAt: null,
  }
  return order?.email === input.email ? withdrawFrom(shop, order.id, row) : keepUnmatched(shop, row)
}
