import { misconfigured } from '../../domain/core/config'
import type { ProviderConnection, ProviderEnv, ProviderMode } from '../../domain/sales/payment-provider'

export const VARIABLES = ['STRIPE_SECRET_KEY', 'STRIPE_WEBHOOK_SECRET'] as const
export type Variable = (typeof VARIABLES)[number]

export const EVENTS = [
  'checkout.session.completed',
  'checkout.session.async_payment_succeeded',
  'checkout.session.async_payment_failed',
  'checkout.session.expired',
  'refund.created',
  'refund.updated',
  'refund.failed',
  'charge.dispute.created',
  'charge.dispute.updated',
  'charge.dispute.closed',
]

/** Stripe gives each endpoint a secret of its own, so there is one for each shop. */
export type StripeConfig = { secretKey: string; webhookSecrets: string[]; apiUrl?: URL }

export function apiUrlOf({ STRIPE_API_URL: address }: ProviderEnv): URL | undefined {
  const url = typeof address === 'string' ? URL.parse(address) : null
  return url && /^https?:$/.test(url.protocol) ? url : undefined
}

/** The merchant's own domain for Stripe's payment page, given as a host name or an origin. */
export function checkoutOriginOf({ STRIPE_CHECKOUT_DOMAIN: domain }: ProviderEnv): string | undefined {
  const host = /^(?:https:\/\/)?((?:[a-z0-9-]+\.)+[a-z0-9-]+)\/?$/.exec(String(domain).trim().toLowerCase())?.[1]
  return host && `https://${host}`
}

export function readStripeConfig(env: ProviderEnv<Variable>): StripeConfig {
  const apiUrl = apiUrlOf(env)
  if (env.STRIPE_API_URL && !apiUrl) {
    throw misconfigured('STRIPE_API_URL must start with https:// or http://. Leave it out to use Stripe itself.')
  }
  const webhookSecrets = env.STRIPE_WEBHOOK_SECRET.split(/[\s,]+/).filter(Boolean)
  return { secretKey: env.STRIPE_SECRET_KEY, webhookSecrets, apiUrl }
}

export function modeOf(env: ProviderEnv): ProviderMode | null {
  const secretKey = String(env.STRIPE_SECRET_KEY)
  if (/^[sr]k_live_/.test(secretKey)) return 'live'
  return /^[sr]k_test_/.test(secretKey) ? 'test' : null
}

export function nextStepOf(
  { missing, mode, lastEventAt, silentSince }: ProviderConnection,
  howToSet: (secret: string) => string,
): string | null {
  if (missing.includes('STRIPE_SECRET_KEY')) {
    return `To take cards, copy the secret key from Stripe's dashboard and set it ${howToSet('STRIPE_SECRET_KEY')}.`
  }
  if (!mode) return 'STRIPE_SECRET_KEY does not look like a secret key, which starts with sk_ or rk_. Set it again.'
  if (missing.length > 0) {
    return `In Stripe, add a webhook endpoint with this shop's address and events. Then set its signing secret ${howToSet('STRIPE_WEBHOOK_SECRET')}.`
  }
  if (silentSince) {
    return `Stripe's events are not arriving. Check that its ${mode} mode has an enabled endpoint with this shop's address and events, and that STRIPE_WEBHOOK_SECRET is that endpoint's signing secret.`
  }
  if (!lastEventAt) return "Place an order and pay by card, to see that Stripe's events arrive."
  return mode === 'test'
    ? 'No real money is taken in test mode. When you are ready, add the endpoint in live mode and set both live keys.'
    : null
}
