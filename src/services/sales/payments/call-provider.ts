import { Postponed } from '../../../domain/core/pacing'
import { FIRST_PROVIDER } from '../../../domain/sales/payment-methods'
import type { Message } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import { type Gateway, openGateway, type SessionKey } from './gateway'
import { ProviderError, unlessRefused } from './provider-errors'
import { sendRefund } from './send-refund'
import { settleSession } from './settle-session'

/** The page may have just been paid, and a payment must not depend on its event. */
async function closeSession(gateway: Gateway, key: SessionKey): Promise<void> {
  const told = await gateway.cancel(key).catch(unlessRefused)
  if (told && told.outcome !== 'expired') await settleSession(gateway, told)
}

export async function callProvider(shop: Shop, { topic, payload, attempts, resends }: Message): Promise<void> {
  const { provider = FIRST_PROVIDER, orderId, id } = JSON.parse(payload)
  try {
    const gateway = await openGateway(shop, provider)
    const key = { orderId, id }
    await (topic === 'refund' ? sendRefund(gateway, key, attempts + resends > 1) : closeSession(gateway, key))
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    // It counts as an attempt, since the limit may have struck after the refund was made.
    if (error.facts.isRateLimited) throw new Postponed(error.message, { usesAttempt: true })
    if (error.cause) shop.log('warn', 'payment provider failed', { provider, orderId, error: error.cause })
    throw error
  }
}
