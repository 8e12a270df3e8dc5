import { SYSTEM } from '../../../domain/core/access'
import { hasCode, refused } from '../../../domain/core/errors'
import type { StripeGateway } from '../../../integrations/stripe'
import type { Shop } from '../../core/shop'

/** So that the audit log and an order's timeline say who told the shop. */
export function asStripe(shop: Shop): Shop {
  return { ...shop, actor: { ...SYSTEM, id: 'stripe', name: 'Stripe' } }
}

export async function openStripe({ config }: Shop): Promise<StripeGateway> {
  if (!config.stripe) {
    throw refused('stripe_not_set_up', 'Card payment needs STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET.')
  }
  const { StripeGateway } = await import('../../../integrations/stripe')
  return new StripeGateway(config.stripe)
}

/** For `catch`, where a refusal is an answer and only an outage is a reason to try again. */
export function unlessRefused(error: unknown): undefined {
  if (!hasCode(error, 'stripe_refused')) throw error
}
