import { notFound } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { noteEvent } from './endpoint-health'
import { openStripe } from './open-stripe'
import { settleDispute } from './settle-dispute'
import { settleRefund } from './settle-refund'
import { settleSession } from './settle-session'

/** An event that is not this shop's is accepted and ignored, or Stripe would send it for days. */
export async function receiveStripeEvent(shop: Shop, body: string, signature: string): Promise<void> {
  if (!shop.config.stripe) throw notFound('Card payment')
  const { session, refund, dispute } = await (await openStripe(shop)).readEvent(body, signature)
  await noteEvent(shop)
  if (session) await settleSession(shop, session)
  if (refund) await settleRefund(shop, refund)
  if (dispute) await settleDispute(shop, dispute)
}
