import { notFound, ShopError } from '../../../domain/core/errors'
import type { ProviderEventRequest } from '../../../domain/sales/payment-provider'
import type { Shop } from '../../core/shop'
import { noteEvent } from './endpoint-health'
import { Gateway } from './gateway'
import { isRefusal } from './provider-errors'
import { findProvider, isSetUp } from './providers'
import { settleDispute } from './settle-dispute'
import { settleRefund } from './settle-refund'
import { settleSession } from './settle-session'

/** An event that is not this shop's is accepted and ignored, or the provider would send it for days. */
export async function receiveEvent(shop: Shop, providerId: string, request: ProviderEventRequest): Promise<void> {
  const provider = await findProvider(shop, providerId)
  if (!provider || !isSetUp(shop, provider)) throw notFound('The payment provider')
  const gateway = new Gateway(shop, provider)
  const { session, refund, dispute } = await gateway.verifyEvent(request).catch((error: unknown) => {
    throw isRefusal(error) ? new ShopError(400, 'bad_signature', error.message) : error
  })
  await noteEvent(shop, providerId)
  if (session) await settleSession(gateway, session)
  if (refund) await settleRefund(gateway, refund)
  if (dispute) await settleDispute(gateway, dispute)
}
