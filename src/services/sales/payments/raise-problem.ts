import { sql } from 'drizzle-orm'
import { paymentProblems } from '../../../db/schema/payments'
import { guard, orm, type Statement, statement } from '../../../db/statement'
import { hasCode, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import type { Write } from '../../core/commit'
import { commit } from '../../core/commit'
import { event } from '../../core/events'
import type { Shop } from '../../core/shop'

export type NewProblem = Omit<typeof paymentProblems.$inferSelect, 'id' | 'createdAt' | 'resolvedAt'> & {
  provider: string
}

declare module '../../core/events' {
  interface Events {
    'payment.problem_raised': { problem: NewProblem['kind'] } & Pick<
      NewProblem,
      'provider' | 'orderId' | 'amount' | 'currency' | 'reference'
    >
  }
}

/** Stores a problem for the dashboard. */
export function raiseProblem(shop: Shop, { provider, ...problem }: NewProblem, id = newId('prb')): Write[] {
  const { kind, orderId, amount, currency, reference } = problem
  return [
    statement(orm.insert(paymentProblems).values({ ...problem, id, createdAt: shop.now() })),
    event('payment.problem_raised', { problem: kind, provider, orderId, amount, currency, reference }),
  ]
}

/** For news that has overtaken whatever was wrong with a refund, dispute or payment. */
export function closeProblems(shop: Shop, subjectId: string): Statement {
  return statement(
    sql`UPDATE payment_problems SET resolved_at = ${shop.now()} WHERE subject_id = ${subjectId} AND resolved_at IS NULL`,
  )
}

/** For money that changes no order. Staff are told once, however often the news comes. */
export async function reportUnplaced(shop: Shop, problem: NewProblem): Promise<void> {
  const { kind, subjectId, orderId, amount, currency, reference } = problem
  const id = newId('prb')
  const isNew = sql`NOT EXISTS (SELECT 1 FROM payment_problems WHERE subject_id = ${subjectId} AND kind = ${kind})`
  await commit(shop, {
    statements: [
      guard(isNew, () => refused('already_reported', 'Staff have been told.')),
      ...raiseProblem(shop, problem, id),
    ],
    audit: { action: 'payment_problem.raised', subjectId: id, after: { kind, orderId, amount, currency, reference } },
    result: null,
    changesCatalog: false,
  }).catch((error: unknown) => {
    if (!hasCode(error, 'already_reported')) throw error
  })
}
