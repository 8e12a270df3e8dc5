import { sql } from 'drizzle-orm'
import { selectValue } from '../../../db/read'
import type { Gateway } from './gateway'
import { unlessRefused } from './provider-errors'
import { settleSession } from './settle-session'

function orderPaidBy({ shop, id }: Gateway, reference: string): Promise<string | undefined> {
  return shop.db.read(
    selectValue<string>(
      sql`SELECT order_id FROM payments WHERE reference = ${reference} AND method = ${id} AND status = 'succeeded'`,
    ),
  )
}

/** News of a refund or a dispute can overtake news of its payment, which is then settled first. */
export async function findPaidOrder(gateway: Gateway, reference: string | undefined): Promise<string | undefined> {
  if (!reference) return undefined
  const known = await orderPaidBy(gateway, reference)
  if (known) return known
  const session = await gateway.sessionOfPayment(reference).catch(unlessRefused)
  if (!session) return undefined
  await settleSession(gateway, session)
  return orderPaidBy(gateway, reference)
}
