import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { assertion, orRefuse, param, type Statement, template } from '../../../db/statement'

/** A buyer is known by their email address and by their account, so changing only one does not make a new buyer. */
export function usesByBuyer(
  discountId: SQLWrapper,
  email: SQLWrapper,
  customerId: SQLWrapper,
  exceptOrderId: SQLWrapper = sql`NULL`,
): SQL {
  return sql`(SELECT count(*) FROM orders o
    WHERE (o.email = ${email} OR o.customer_id = ${customerId}) AND o.discount_id = ${discountId} AND o.uses_discount
      AND o.id IS NOT ${exceptOrderId})`
}

type Use = { discountId: string | null; email: string; customerId: string | null }

const isWithinBuyersLimit = template<Use>(() =>
  assertion(sql`NOT EXISTS (SELECT 1 FROM discounts WHERE id = ${param('discountId')} AND max_uses_per_customer IS NOT NULL
    AND ${usesByBuyer(param('discountId'), param('email'), param('customerId'))} > max_uses_per_customer)`),
)

const addUses = template<{ discountId: string; count: number }>(
  () => sql`UPDATE discounts SET uses = uses + ${param('count')} WHERE id = ${param('discountId')}`,
)

/** Goes after the statement that sets the order's `usesDiscount`. Raises `refusal` rather than pass either limit. */
export function takeDiscountUse({ discountId, email, customerId }: Use, refusal: () => Error): Statement[] {
  if (!discountId) return []
  const statements = [addUses({ discountId, count: 1 }), isWithinBuyersLimit({ discountId, email, customerId })]
  return statements.map((statement) => orRefuse(statement, refusal))
}

export function returnDiscountUse({ discountId }: Use): Statement[] {
  return discountId ? [addUses({ discountId, count: -1 })] : []
}
