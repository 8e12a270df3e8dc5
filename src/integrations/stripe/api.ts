// Import this file only with import(): the SDK is large, and most requests never need it.
import Stripe from 'stripe'
import { ShopError } from '../../domain/core/errors'
import {
  type ProviderDispute,
  type ProviderEvent,
  type ProviderRefund,
  ProviderRefusal,
  type ProviderSession,
  type RefundRequest,
  type SessionRequest,
} from '../../domain/sales/payment-provider'
import { toStripeAmount } from './money'
import { toDispute, toRefund, toSession } from './objects'
import type { StripeConfig } from './setup'

const TIMEOUT_MS = 8_000
// Stripe refuses some addresses that mail can reach. Without one, its page asks the buyer.
const PLAIN_EMAIL = /^(?=[^@]{1,64}@)[\w'+-]+(?:\.[\w'+-]+)*@[a-z0-9.-]+\.[a-z]{2,}$/

const REASONS: Record<string, ProviderRefusal['reason']> = {
  amount_too_small: 'amount_too_small',
  amount_too_large: 'amount_too_large',
  charge_disputed: 'disputed',
  refund_disputed_payment: 'disputed',
}

function rethrow(error: unknown): never {
  const { StripeCardError, StripeError, StripeInvalidRequestError } = Stripe.errors
  const isRefusal = error instanceof StripeInvalidRequestError || error instanceof StripeCardError
  if (isRefusal && error.code !== 'idempotency_key_in_use') {
    throw new ProviderRefusal(error.message, REASONS[error.code ?? ''])
  }
  const answer = error instanceof StripeError && error.statusCode
  const message = answer ? `Stripe answered ${answer}.` : 'Stripe could not be reached.'
  const extra = error instanceof Stripe.errors.StripeRateLimitError ? { isRateLimited: true } : undefined
  throw new ShopError(503, 'stripe_unavailable', message, { retryAfterSeconds: 2, cause: error, extra })
}

export class StripeApi {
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
  createSession(request: SessionRequest): Promise<{ id: string; url: string }> {
    const { shopId, orderId, title, description, amount, currency } = request
    const metadata = { shop: shopId, order: orderId, ...(request.deployment && { deployment: request.deployment }) }
    const price = {
      currency: currency.toLowerCase(),
      unit_amount: toStripeAmount(amount, currency),
      product_data: { name: title, description },
    }
    return this.#client.checkout.sessions
      .create({
        mode: 'payment',
        // On by default in many accounts. It would make Stripe the seller, who adds tax and takes no physical goods.
        managed_payments: { enabled: false },
        line_items: [{ quantity: 1, price_data: price }],
        client_reference_id: orderId,
        customer_email: PLAIN_EMAIL.test(request.email) ? request.email : undefined,
        metadata,
        payment_intent_data: { metadata, description: title },
        expires_at: Math.ceil(request.expiresAt / 1000),
        success_url: request.successUrl,
        cancel_url: request.cancelUrl,
      })
      .then(({ id, url }) => ({ id, url: url ?? '' }), rethrow)
  }

  getSession(id: string): Promise<ProviderSession> {
    return this.#client.checkout.sessions.retrieve(id, { expand: ['payment_intent'] }).then(toSession, rethrow)
  }

  async sessionOfPayment(paymentIntentId: string): Promise<ProviderSession | undefined> {
    const { data } = await this.#client.checkout.sessions.list({ payment_intent: paymentIntentId }).catch(rethrow)
    return data.map(toSession)[0]
  }

  expireSession(id: string): Promise<ProviderSession> {
    return this.#client.checkout.sessions.expire(id).then(toSession, rethrow)
  }

  async refundsOf(paymentIntentId: string): Promise<ProviderRefund[]> {
    const list = this.#client.refunds.list({ payment_intent: paymentIntentId, limit: 100 })
    return (await list.autoPagingToArray({ limit: 1_000 }).catch(rethrow)).map(toRefund)
  }

  getRefund(id: string): Promise<ProviderRefund> {
    return this.#client.refunds.retrieve(id).then(toRefund, rethrow)
  }

  async disputesOf(paymentIntentId: string): Promise<ProviderDispute[]> {
    const { data } = await this.#client.disputes.list({ payment_intent: paymentIntentId }).catch(rethrow)
    return data.map(toDispute)
  }

  getDispute(id: string): Promise<ProviderDispute> {
    return this.#client.disputes.retrieve(id).then(toDispute, rethrow)
  }

  createRefund({ refundId, paymentReference, amount, currency }: RefundRequest): Promise<ProviderRefund> {
    return this.#client.refunds
      .create(
        { payment_intent: paymentReference, amount: toStripeAmount(amount, currency), metadata: { refund: refundId } },
        { idempotencyKey: refundId },
      )
      .then(toRefund, rethrow)
  }

  /** What a signed event is about, if it is of a type that the shop uses. */
  async readEvent(body: string, signature: string): Promise<ProviderEvent> {
    const crypto = Stripe.createSubtleCryptoProvider()
    const event = await Promise.any(
      this.#webhookSecrets.map((secret) =>
        this.#client.webhooks.constructEventAsync(body, signature, secret, undefined, crypto),
      ),
    ).catch(() => {
      throw new ProviderRefusal('The Stripe-Signature does not fit STRIPE_WEBHOOK_SECRET, or is too old.')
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
      case 'charge.dispute.created':
      case 'charge.dispute.updated':
      case 'charge.dispute.closed':
        return { dispute: toDispute(event.data.object) }
      default:
        return {}
    }
  }
}
