// What the payment provider must be asked to do because an order has changed. The outbox makes the calls.

import { sql } from 'drizzle-orm'
import { param, type Statement } from '../../../db/statement'
import { payableSession } from '../../../domain/sales/card-payment'
import { isHeld, isUnsent } from '../../../domain/sales/payment-problems'
import { messageWriter } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from '../orders/stored-order'

const queueCall = messageWriter<{ topic: 'refund' | 'expire_session'; orderId: string; id: string }>(
  'stripe',
  () => sql`SELECT 'stripe' AS lane, ${param('topic')} AS topic, NULL AS recipient,
    json_object('orderId', ${param('orderId')}, 'id', ${param('id')}) AS payload`,
)

function refundsToSend({ refunds }: StoredOrder): string[] {
  return refunds.filter((refund) => isUnsent(refund) && !isHeld(refund)).map(({ id }) => id)
}

/** A payment page that asks for what is no longer due is closed, so that the buyer cannot pay twice. */
function sessionsToClose(before: StoredOrder, after: StoredOrder, now: number): string[] {
  const session = payableSession(before, now)
  const isLeftOpen = after.cardSessions.some(({ id, url }) => id === session?.id && url)
  return session && isLeftOpen && !payableSession(after, now) ? [session.id] : []
}

export function providerCalls(shop: Shop, before: StoredOrder, after: StoredOrder): Statement[] {
  const orderId = after.id
  const queued = refundsToSend(before)
  return [
    ...refundsToSend(after)
      .filter((id) => !queued.includes(id))
      .map((id) => queueCall(shop, { topic: 'refund', orderId, id })),
    ...sessionsToClose(before, after, shop.now()).map((id) =>
      queueCall(shop, { topic: 'expire_session', orderId, id }),
    ),
  ]
}
