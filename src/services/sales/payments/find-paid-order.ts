import { sql } from 'drizzle-orm'
import { selectValue } from '../../../db/read'
import type { Shop } from '../../core/shop'
import { openStripe, unlessRefused } from './open-stripe'
import { settleSession } from './settle-session'

function orderPaidBy(shop: Shop, paymentIntentId: string): Promise<string | undefined> {
  return shop.db.read(
    selectValue<string>(
      sql`SELECT order_id FROM payments WHERE reference = ${paymentIntentId} AND status = 'succeeded'`,
    ),
  )
}

/** News of a refund or a dispute can overtake news of its payment, which is then settled first. */
export async function findPaidOrder(shop: Shop, paymentIntentId: string | undefined): Promise<string | undefined> {
  if (!paymentIntentId) return undefined
  const known = await orderPaidBy(shop, paymentIntentId)
  if (known) return known
  const session = await (await openStripe(shop)).sessionOfPayment(paymentIntentId).catch(unlessRefused)
  if (!session) return undefined
  await settleSession(shop, session)
  return orderPaidBy(shop, paymentIntentId)
}
