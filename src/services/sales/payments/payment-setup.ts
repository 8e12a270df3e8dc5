import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { paymentMethodsOf } from '../orders/payment-methods'
import { endpointHealth } from './endpoint-health'
import type { PaymentSetup } from './schemas'

const EVENTS = [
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

const VARIABLES = ['STRIPE_SECRET_KEY', 'STRIPE_WEBHOOK_SECRET'] as const

type Connection = Omit<PaymentSetup['stripe'], 'nextStep'>

function modeOf(secretKey = ''): Connection['mode'] {
  if (/^[sr]k_live_/.test(secretKey)) return 'live'
  return /^[sr]k_test_/.test(secretKey) ? 'test' : null
}

function nextStepOf({ missing, mode, lastEventAt, silentSince }: Connection): string | null {
  const howToSet = (name: string): string => `with "npx wrangler secret put ${name}", or locally in .dev.vars`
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

/** How buyers can pay. It gives away nothing of a key but its mode. */
export async function getPaymentSetup(shop: Shop): Promise<PaymentSetup> {
  const health = await shop.db.read(endpointHealth(shop))
  const connected = shop.config.stripe !== undefined
  const connection: Connection = {
    connected,
    missing: VARIABLES.filter((name) => !/[^\s,]/.test(shop.bindings[name] ?? '')),
    mode: modeOf(shop.bindings.STRIPE_SECRET_KEY),
    lastEventAt: toTimestamp(health.lastEventAt),
    silentSince: toTimestamp(health.silentSince),
    webhookUrl: shop.origin + shop.paths.to('/webhooks/stripe'),
    events: EVENTS,
  }
  return {
    methods: paymentMethodsOf(shop, await shop.settings()),
    stripe: { ...connection, nextStep: nextStepOf(connection) },
  }
}
