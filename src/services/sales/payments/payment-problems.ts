import { and, desc, eq, getTableColumns, isNull, type SQL, sql } from 'drizzle-orm'
import { all, type Read, select } from '../../../db/read'
import { paymentProblems } from '../../../db/schema/payments'
import { guard, orm } from '../../../db/statement'
import { found, refused } from '../../../domain/core/errors'
import { formatMoney } from '../../../domain/core/money'
import { providerOfSubject } from '../../../domain/sales/payment-methods'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { toTimestamp } from '../../core/fields'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import { versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { describeProblem } from './problem-wording'
import type { PaymentProblem, ProblemQuery } from './schemas'

function problemsWhere(condition: SQL | undefined, limit: number): Read<PaymentProblem[]> {
  const rows = orm
    .select({
      ...getTableColumns(paymentProblems),
      orderNumber: sql<number | null>`(SELECT number FROM orders WHERE orders.id = payment_problems.order_id)`,
      method: sql<string | null>`(SELECT payment_method FROM orders WHERE orders.id = payment_problems.order_id)`,
    })
    .from(paymentProblems)
    .where(condition)
    .orderBy(desc(paymentProblems.createdAt), desc(paymentProblems.id))
    .limit(limit)
  return all({ rows: select(rows), versioned: versionedSettings }).map(({ rows, versioned }) =>
    rows.map(({ subjectId, method, ...row }) => ({
      ...row,
      message: describeProblem(
        row.kind,
        formatMoney(row.amount, row.currency, versioned.settings.locale),
        method ?? providerOfSubject(subjectId),
      ),
      createdAt: toTimestamp(row.createdAt),
      resolvedAt: toTimestamp(row.resolvedAt),
    })),
  )
}

/** Newest first. */
export function problemPage({ status, orderId, limit, cursor }: ProblemQuery): Read<Page<PaymentProblem>> {
  const after = decodeCursor(cursor, 'number', 'string')
  const condition = and(
    status === 'open' ? isNull(paymentProblems.resolvedAt) : undefined,
    orderId ? eq(paymentProblems.orderId, orderId) : undefined,
    after && sql`(created_at, id) < (${after[0]}, ${after[1]})`,
  )
  return problemsWhere(condition, limit + 1).map((problems) =>
    toPage(
      problems,
      limit,
      ({ createdAt, id }) => [Date.parse(createdAt), id],
      (problem) => problem,
    ),
  )
}

export async function listProblems(shop: Shop, query: ProblemQuery): Promise<Page<PaymentProblem>> {
  return shop.db.read(problemPage(query))
}

/** Takes a problem off the dashboard. It moves no money. */
export function resolveProblem(shop: Shop, id: string): Promise<PaymentProblem> {
  return retryWhenStale(async () => {
    const problem = found((await shop.db.read(problemsWhere(eq(paymentProblems.id, id), 1)))[0], 'The problem')
    if (problem.resolvedAt) throw refused('already_resolved', 'This has already been dealt with.')
    if (problem.kind === 'refund_held') throw refused('refund_held', 'Send or drop the refund on its order instead.')
    const resolvedAt = shop.now()
    return commit<PaymentProblem>(shop, {
      statements: [
        guard(sql`SELECT resolved_at IS NULL FROM payment_problems WHERE id = ${id}`, stale),
        orm.update(paymentProblems).set({ resolvedAt }).where(eq(paymentProblems.id, id)),
      ],
      audit: { action: 'payment_problem.resolved', subjectId: id, after: { kind: problem.kind } },
      result: { ...problem, resolvedAt: toTimestamp(resolvedAt) },
      changesCatalog: false,
    })
  })
}
