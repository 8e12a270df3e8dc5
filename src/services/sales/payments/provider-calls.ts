// What the payment provider must be asked to do because an order has changed. The outbox makes the calls.

import { sql } from 'drizzle-orm'
import { param, type Statement } from '../../../db/statement'
import type { MessageKind } from '../../../domain/core/outbox'
import { payableSession, providerOf } from '../../../domain/sales/card-payment'
import { FIRST_PROVIDER, providerName } from '../../../domain/sales/payment-methods'
import { isHeld, isUnsent } from '../../../domain/sales/payment-problems'
import { messageWriter } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from '../orders/stored-order'

type Call = { topic: 'refund' | 'expire_session'; id: string; provider: string }

function callWriter(
  kind: MessageKind,
): (shop: Shop, row: { topic: string; recipient: string; payload: string }) => Statement {
  return messageWriter(
    kind,
    () =>
      sql`SELECT ${kind} AS lane, ${param('topic')} AS topic, ${param('recipient')} AS recipient, ${param('payload')} AS payload`,
  )
}

const [toFirstProvider, toOtherProvider] = [callWriter(FIRST_PROVIDER), callWriter('payment')]

function queueCall(shop: Shop, { id: orderId }: StoredOrder, { topic, id, provider }: Call): Statement {
  const write = provider === FIRST_PROVIDER ? toFirstProvider : toOtherProvider
  return write(shop, { topic, recipient: providerName(provider), payload: JSON.stringify({ provider, orderId, id }) })
}

function refundsToSend({ refunds }: StoredOrder): Call[] {
  return refunds
    .filter((refund) => isUnsent(refund) && !isHeld(refund))
    .map(({ id, method }) => ({ topic: 'refund', id, provider: method }))
}

/** A payment page that asks for what is no longer due is closed, so that the buyer cannot pay twice. */
function sessionsToClose(before: StoredOrder, after: StoredOrder, now: number): Call[] {
  const provider = providerOf(before, before.cardSessions.at(-1))
  // Another provider's page may stay open past its time.
  const session = payableSession(before, provider === FIRST_PROVIDER ? now : 0)
  const isLeftOpen = after.cardSessions.some(({ id, url }) => id === session?.id && url)
  return session && isLeftOpen && !payableSession(after, 0)
    ? [{ topic: 'expire_session', id: session.id, provider }]
    : []
}

export function providerCalls(shop: Shop, before: StoredOrder, after: StoredOrder): Statement[] {
  const queued = refundsToSend(before).map(({ id }) => id)
  const refunds = refundsToSend(after).filter(({ id }) => !queued.includes(id))
  return [...refunds, ...sessionsToClose(before, after, shop.now())].map((call) => queueCall(shop, after, call))
}
