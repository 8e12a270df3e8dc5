import { z } from 'zod'
import { SYSTEM } from '../../../domain/core/access'
import { SECOND_MS } from '../../../domain/core/durations'
import { ShopError } from '../../../domain/core/errors'
import { providerName } from '../../../domain/sales/payment-methods'
import {
  type AmountRules,
  type AnyPaymentProvider,
  missingVariables,
  originsOf,
  type ProviderContext,
  type ProviderDispute,
  type ProviderEvent,
  type ProviderEventRequest,
  type ProviderRefund,
  ProviderRefusal,
  type ProviderSession,
  type RefundRequest,
  type SessionRequest,
} from '../../../domain/sales/payment-provider'
import { BUILT_IN_PROVIDERS } from '../../../integrations/built-in-providers'
import { callProject } from '../../core/project'
import type { Shop } from '../../core/shop'
import {
  amountRulesAnswer,
  disputeAnswer,
  eventAnswer,
  refundAnswer,
  sessionAnswer,
  startedAnswer,
} from './provider-answers'
import { ProviderError, unlessRefused } from './provider-errors'
import { envOf, findProvider } from './providers'

const TIME_ALLOWED_MS = 10 * SECOND_MS

export type SessionKey = { id: string; orderId: string }

function asProviderError(id: string, error: unknown): ProviderError {
  const cause = error instanceof ShopError ? error.cause : error
  if (cause instanceof ProviderRefusal) return new ProviderError(id, 'refused', cause.message, { reason: cause.reason })
  const isRateLimited = error instanceof ShopError && Boolean(error.details.extra?.isRateLimited)
  return new ProviderError(id, 'unavailable', (error as Error).message, { cause, isRateLimited })
}

function isAmong(origins: string[], address: string): boolean {
  const { origin } = new URL(address)
  return origins.some((allowed) => {
    const [scheme = '', domain] = allowed.split('*')
    return domain ? origin.startsWith(scheme) && origin.endsWith(domain) : origin === allowed
  })
}

/** A provider as the shop's rules use it: each call is timed, each answer checked, each failure a `ProviderError`. */
export class Gateway {
  readonly id: string
  /** With the provider as its actor, so that the audit log and an order's timeline say who told the shop. */
  readonly shop: Shop

  constructor(
    shop: Shop,
    readonly provider: AnyPaymentProvider,
  ) {
    this.id = provider.id
    this.shop = { ...shop, actor: { ...SYSTEM, id: provider.id, name: providerName(provider.id) } }
  }

  async #call<T>(
    name: keyof AnyPaymentProvider,
    answer: z.ZodType<T>,
    call: (context: ProviderContext<string>) => unknown,
  ): Promise<T> {
    const what = `${providerName(this.id)}'s "${name}"`
    const env = envOf(this.shop) as ProviderContext<string>['env']
    const timeAllowedMs = this.provider.timeAllowedMs ?? TIME_ALLOWED_MS
    const given = await callProject(what, (signal) => call({ env, signal }), timeAllowedMs).catch((error: unknown) => {
      throw asProviderError(this.id, error)
    })
    const parsed = answer.safeParse(given)
    if (parsed.success) return parsed.data
    const faults = parsed.error.issues.map(({ path, message }) => [...path, message].join(': ')).join('; ')
    throw new ProviderError(this.id, 'unavailable', `${what} gave an answer that the shop cannot use (${faults}).`)
  }

  amountRules(currency: string): Promise<AmountRules> {
    return this.#call('amountRules', amountRulesAnswer, () => this.provider.amountRules?.(currency) ?? {})
  }

  start(request: SessionRequest): Promise<{ id: string; url: string }> {
    // A browser would block the way there without a word. A built-in provider's custom domain works through the API.
    const isReachable = ({ url }: { url: string }): boolean =>
      BUILT_IN_PROVIDERS.includes(this.provider) ||
      !URL.canParse(url) ||
      isAmong(originsOf(this.provider, envOf(this.shop)), url)
    const answer = startedAnswer.refine(isReachable, 'The url is not on one of its "origins"')
    return this.#call('start', answer, (context) => this.provider.start(request, context))
  }

  #session({ id, orderId }: SessionKey): z.ZodType<ProviderSession> {
    return sessionAnswer.extend({ id: z.literal(id) }).transform((told) => ({ ...told, orderId }))
  }

  lookUp(key: SessionKey): Promise<ProviderSession> {
    return this.#call('lookUp', this.#session(key), (context) => this.provider.lookUp(key.id, context))
  }

  /** Gives what became of the page, which may have just been paid. It throws if the page can still be paid. */
  async cancel(key: SessionKey): Promise<ProviderSession> {
    const answer = this.#session(key).optional().catch(undefined)
    const canceling = this.#call('cancel', answer, (context) => this.provider.cancel(key.id, context))
    const told = (await canceling.catch(unlessRefused)) ?? (await this.lookUp(key))
    if (told.outcome !== 'open') return told
    throw new ProviderError(this.id, 'unavailable', `${providerName(this.id)} has left the payment page open.`)
  }

  verifyEvent(request: ProviderEventRequest): Promise<ProviderEvent> {
    return this.#call('verifyEvent', eventAnswer, (context) => this.provider.verifyEvent(request, context))
  }

  refund(request: RefundRequest): Promise<ProviderRefund> {
    const answer = refundAnswer.extend({ amount: z.literal(request.amount) })
    return this.#call('refund', answer, async (context) => {
      const made = await this.provider.refund(request, context)
      // Whatever else it says, the answer is about this refund.
      return {
        amount: request.amount,
        ...made,
        refundId: request.refundId,
        paymentReference: request.paymentReference,
        currency: request.currency,
      }
    })
  }

  sessionOfPayment(reference: string): Promise<ProviderSession | undefined> {
    const name = this.provider.sessionOfPayment ? 'sessionOfPayment' : 'lookUp'
    return this.#call(name, sessionAnswer.optional(), (context) => this.provider[name]?.(reference, context))
  }

  refundsOf(reference: string): Promise<ProviderRefund[]> {
    return this.#call(
      'refundsOf',
      z.array(refundAnswer),
      (context) => this.provider.refundsOf?.(reference, context) ?? [],
    )
  }

  disputesOf(reference: string): Promise<ProviderDispute[]> {
    return this.#call(
      'disputesOf',
      z.array(disputeAnswer),
      (context) => this.provider.disputesOf?.(reference, context) ?? [],
    )
  }

  /** Undefined where the provider cannot be asked. */
  lookUpRefund(id: string): Promise<ProviderRefund | undefined> {
    return this.#call('lookUpRefund', refundAnswer.optional(), (context) => this.provider.lookUpRefund?.(id, context))
  }

  /** Undefined where the provider cannot be asked. */
  lookUpDispute(id: string): Promise<ProviderDispute | undefined> {
    return this.#call('lookUpDispute', disputeAnswer.optional(), (context) =>
      this.provider.lookUpDispute?.(id, context),
    )
  }
}

export async function openGateway(shop: Shop, id: string): Promise<Gateway> {
  const provider = await findProvider(shop, id).catch((error: unknown) => {
    throw asProviderError(id, error)
  })
  const name = providerName(id)
  if (!provider) throw new ProviderError(id, 'not_set_up', `${name} is not one of this shop's payment providers now.`)
  const missing = missingVariables(provider, envOf(shop))
  if (missing.length > 0) throw new ProviderError(id, 'not_set_up', `${name} needs ${missing.join(' and ')}.`)
  return new Gateway(shop, provider)
}
