// Import this file only with import(): the SDK is large, and most requests never need it.
import Stripe from 'stripe'
import type { StripeConfig } from '../domain/config'
import { ShopError, unavailable } from '../domain/errors'
import type { TransferStatus } from '../domain/order-states'
import { fromStripeAmount, toStripeAmount } from '../domain/stripe-money'

/** Amounts here are in the shop's minor units, and currencies in capitals. */
export type Session = {
  id: string
  shopId: string | undefined
  orderId: string | undefined
  url: string | null
  /** `processing` is a method, such as a bank debit, whose outcome takes days. */
  outcome: 'open' | 'expired' | 'processing' | 'paid' | 'failed'
  paymentIntentId: string | undefined
  /** In Stripe's own units, so that no rounding can hide a difference. */
  stripeAmount: number | null
  currency: string | undefined
}

export type StripeRefund = {
  id: string
  /** The shop's id for it. One made in Stripe's dashboard has none. */
  refundId: string | undefined
  paymentIntentId: string | undefined
  status: TransferStatus
  amount: number
  currency: string
  failureReason: string | undefined
}

export type SessionRequest = {
  shopId: string
  orderId: string
  title: string
  description: string
  email: string
  amount: number
  currency: string
  expiresAt: number
  successUrl: string
  cancelUrl: string
}

export type RefundRequest = { refundId: string; paymentIntentId: string; amount: number; currency: string }

const TIMEOUT_MS = 8_000

const idOf = (object: string | { id: string } | null): string | undefined =>
  typeof object === 'string' ? object : object?.id

function outcomeOf({ status, payment_status }: Stripe.Checkout.Session): Session['outcome'] {
  if (payment_status === 'paid') return 'paid'
  if (status === 'complete') return 'processing'
  return status === 'expired' ? 'expired' : 'open'
}

function toSession(session: Stripe.Checkout.Session): Session {
  return {
    id: session.id,
    shopId: session.metadata?.shop,
    orderId: session.metadata?.order,
    url: session.url,
    outcome: outcomeOf(session),
    paymentIntentId: idOf(session.payment_intent),
    stripeAmount: session.amount_total,
    currency: session.currency?.toUpperCase(),
  }
}

function toRefund(refund: Stripe.Refund): StripeRefund {
  const currency = refund.currency.toUpperCase()
  const hasFailed = refund.status === 'failed' || refund.status === 'canceled'
  const unfailed = refund.status === 'succeeded' ? 'succeeded' : 'pending'
  return {
    id: refund.id,
    refundId: refund.metadata?.refund,
    paymentIntentId: idOf(refund.payment_intent),
    status: hasFailed ? 'failed' : unfailed,
    amount: fromStripeAmount(refund.amount, currency),
    currency,
    failureReason: refund.failure_reason,
  }
}

/** `stripe_refused` means that Stripe did nothing and would refuse again. After `stripe_unavailable` no one knows. */
function rethrow(error: unknown): never {
  const { StripeCardError, StripeError, StripeInvalidRequestError } = Stripe.errors
  const isRefusal = error instanceof StripeInvalidRequestError || error instanceof StripeCardError
  if (isRefusal && error.code !== 'idempotency_key_in_use') {
    throw new ShopError(409, 'stripe_refused', error.message, { extra: { stripeCode: error.code } })
  }
  const answer = error instanceof StripeError && error.statusCode
  throw unavailable('stripe_unavailable', answer ? `Stripe answered ${answer}.` : 'Stripe could not be reached.', error)
}

export class StripeGateway {
  readonly #client: Stripe
  readonly #webhookSecrets: string[]

  constructor({ secretKey, webhookSecrets, apiUrl }: StripeConfig) {
    const isPlain = apiUrl?.protocol === 'http:'
    this.#webhookSecrets = webhookSecrets
    this.#client = new Stripe(secretKey, {
      httpClient: Stripe.createFetchHttpClient(),
      timeout: TIMEOUT_MS,
      maxNetworkRetries: 1,
      telemetry: false,
      ...(apiUrl && {
        host: apiUrl.hostname,
        port: apiUrl.port || (isPlain ? 80 : 443),
        protocol: isPlain ? 'http' : 'https',
      }),
    })
  }

  /** The order is one line item, so that Stripe has nothing to add up, discount or round. */
  createSession(request: SessionRequest): Promise<Session> {
    const { shopId, orderId, title, description, amount, currency } = request
    const metadata = { shop: shopId, order: orderId }
    const price = {
      currency: currency.toLowerCase(),
      unit_amount: toStripeAmount(amount, currency),
      product_data: { name: title, description },
    }
    return this.#client.checkout.sessions
      .create({
        mode: 'payment',
        line_items: [{ quantity: 1, price_data: price }],
        client_reference_id: orderId,
        customer_email: request.email,
        metadata,
        payment_intent_data: { metadata, description: title },
        expires_at: Math.ceil(request.expiresAt / 1000),
        success_url: request.successUrl,
        cancel_url: request.cancelUrl,
      })
      .then(toSession, rethrow)
  }

  getSession(id: string): Promise<Session> {
    return this.#client.checkout.sessions.retrieve(id).then(toSession, rethrow)
  }

  async sessionOfPayment(paymentIntentId: string): Promise<Session | undefined> {
    const { data } = await this.#client.checkout.sessions.list({ payment_intent: paymentIntentId }).catch(rethrow)
    return data.map(toSession)[0]
  }

  expireSession(id: string): Promise<Session> {
    return this.#client.checkout.sessions.expire(id).then(toSession, rethrow)
  }

  async findRefund({ refundId, paymentIntentId }: RefundRequest): Promise<StripeRefund | undefined> {
    const list = this.#client.refunds.list({ payment_intent: paymentIntentId, limit: 100 })
    const refunds = await list.autoPagingToArray({ limit: 1_000 }).catch(rethrow)
    return refunds.map(toRefund).find((refund) => refund.refundId === refundId)
  }

  createRefund({ refundId, paymentIntentId, amount, currency }: RefundRequest): Promise<StripeRefund> {
    return this.#client.refunds
      .create(
        { payment_intent: paymentIntentId, amount: toStripeAmount(amount, currency), metadata: { refund: refundId } },
        { idempotencyKey: refundId },
      )
      .then(toRefund, rethrow)
  }

  /** What a signed event is about, if it is of a type that the shop uses. */
  async readEvent(body: string, signature: string): Promise<{ session?: Session; refund?: StripeRefund }> {
    const crypto = Stripe.createSubtleCryptoProvider()
    const event = await Promise.any(
      this.#webhookSecrets.map((secret) =>
        this.#client.webhooks.constructEventAsync(body, signature, secret, undefined, crypto),
      ),
    ).catch(() => {
      throw new ShopError(
        400,
        'bad_signature',
        'The Stripe-Signature does not fit STRIPE_WEBHOOK_SECRET, or is too old.',
      )
    })
    switch (event.type) {
      case 'checkout.session.completed':
      case 'checkout.session.async_payment_succeeded':
      case 'checkout.session.expired':
        return { session: toSession(event.data.object) }
      case 'checkout.session.async_payment_failed':
        return { session: { ...toSession(event.data.object), outcome: 'failed' } }
      case 'refund.created':
      case 'refund.updated':
      case 'refund.failed':
        return { refund: toRefund(event.data.object) }
      default:
        return {}
    }
  }
}
