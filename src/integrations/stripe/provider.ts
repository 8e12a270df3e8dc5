import { misconfigured } from '../../domain/core/config'
import type { PaymentProvider, ProviderContext } from '../../domain/sales/payment-provider'
import type { StripeApi } from './api'
import { stripeAmountRules } from './money'
import {
  apiUrlOf,
  checkoutOriginOf,
  EVENTS,
  modeOf,
  nextStepOf,
  readStripeConfig,
  VARIABLES,
  type Variable,
} from './setup'

async function open({ env }: ProviderContext<Variable>): Promise<StripeApi> {
  const { StripeApi } = await import('./api')
  return new StripeApi(readStripeConfig(env))
}

export const stripe: PaymentProvider<Variable> = {
  id: 'stripe',
  variables: VARIABLES,
  origins: (env) => ['https://checkout.stripe.com', checkoutOriginOf(env) ?? [], apiUrlOf(env)?.origin ?? []].flat(),
  start: async (request, context) => {
    if (context.env.STRIPE_CHECKOUT_DOMAIN && !checkoutOriginOf(context.env)) {
      throw misconfigured('STRIPE_CHECKOUT_DOMAIN must be one host name, such as pay.example.com.')
    }
    return (await open(context)).createSession(request)
  },
  lookUp: async (id, context) => (await open(context)).getSession(id),
  cancel: async (id, context) => (await open(context)).expireSession(id),
  verifyEvent: async ({ body, headers }, context) =>
    (await open(context)).readEvent(body, headers.get('Stripe-Signature') ?? ''),
  refund: async (request, context) => (await open(context)).createRefund(request),
  sessionOfPayment: async (reference, context) => (await open(context)).sessionOfPayment(reference),
  refundsOf: async (reference, context) => (await open(context)).refundsOf(reference),
  lookUpRefund: async (id, context) => (await open(context)).getRefund(id),
  disputesOf: async (reference, context) => (await open(context)).disputesOf(reference),
  lookUpDispute: async (id, context) => (await open(context)).getDispute(id),
  amountRules: stripeAmountRules,
  expiresByItself: true,
  // The SDK gives up sooner, after two attempts.
  timeAllowedMs: 30_000,
  events: EVENTS,
  mode: modeOf,
  nextStep: nextStepOf,
}
