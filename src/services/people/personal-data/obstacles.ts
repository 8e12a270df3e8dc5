// The shop still needs a buyer's details while anything about an order is unfinished.
import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { refused, type ShopError } from '../../../domain/core/errors'

const REASONS = {
  open: 'is still open',
  not_in_books: 'has not been entered in the books yet, which the shop is doing now',
  amount_due: 'has money due',
  amount_owed: 'has money owed to the buyer',
  money_pending: 'has a payment or a refund on its way',
  dispute: 'has a dispute that is not decided',
  return: 'has a return that is not finished',
}

export type Obstacle = { id: string; number: number; reason: keyof typeof REASONS }

/** `orderIds` is a query or a list in parentheses. */
export function obstaclesAmong(orderIds: SQL): SQL {
  return sql`SELECT * FROM (SELECT id, number, CASE
      WHEN status = 'open' THEN 'open'
      WHEN booked IS NULL THEN 'not_in_books'
      WHEN balance > 0 THEN 'amount_due'
      WHEN balance < 0 THEN 'amount_owed'
      WHEN EXISTS (SELECT 1 FROM payments WHERE order_id = o.id AND +status = 'pending')
        OR EXISTS (SELECT 1 FROM refunds WHERE order_id = o.id AND +status = 'pending') THEN 'money_pending'
      WHEN EXISTS (SELECT 1 FROM payments p, json_each(p.disputes) WHERE p.order_id = o.id
        AND value ->> 'status' NOT IN ('closed', 'won', 'lost')) THEN 'dispute'
      WHEN EXISTS (SELECT 1 FROM returns WHERE order_id = o.id AND +status IN ('requested', 'approved', 'received')) THEN 'return'
    END AS reason FROM orders o WHERE id IN ${orderIds}) WHERE reason IS NOT NULL ORDER BY number`
}

export function readObstacles(orderIds: SQL): Read<Obstacle[]> {
  return selectRaw(obstaclesAmong(orderIds))
}

export function describeObstacle({ number, reason }: Obstacle): string {
  return `Order #${number} ${REASONS[reason]}.`
}

const NAMED_IN_MESSAGE = 10

export function erasureRefused(obstacles: Obstacle[]): ShopError {
  const named = obstacles.slice(0, NAMED_IN_MESSAGE).map(describeObstacle).join(' ')
  const more = obstacles.length > NAMED_IN_MESSAGE ? ` ${obstacles.length - NAMED_IN_MESSAGE} more are unfinished.` : ''
  return refused('order_unfinished', `Nothing was erased. ${named}${more}`, { orders: obstacles })
}
