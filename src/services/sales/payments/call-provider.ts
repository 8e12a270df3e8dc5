import { hasCode } from '../../../domain/core/errors'
import { Postponed } from '../../../domain/core/pacing'
import type { Message } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import { openStripe, unlessRefused } from './open-stripe'
import { sendRefund } from './send-refund'
import { settleSession } from './settle-session'

/** Stripe refuses when the session has expired or has just been paid, and a payment must not depend on its event. */
async function expireSession(shop: Shop, sessionId: string): Promise<void> {
  const stripe = await openStripe(shop)
  if (await stripe.expireSession(sessionId).catch(unlessRefused)) return
  const session = await stripe.getSession(sessionId).catch(unlessRefused)
  if (session) await settleSession(shop, session)
}

export async function callProvider(shop: Shop, { topic, payload, attempts, resends }: Message): Promise<void> {
  const { orderId, id } = JSON.parse(payload)
  try {
    await (topic === 'refund' ? sendRefund(shop, { orderId, id }, attempts + resends > 1) : expireSession(shop, id))
  } catch (error) {
    if (!hasCode(error, 'stripe_unavailable') || !error.details.extra?.isRateLimited) throw error
    // It counts as an attempt, since the limit may have struck after the refund was made.
    throw new Postponed(error.message, { usesAttempt: true })
  }
}
