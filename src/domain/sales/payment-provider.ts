// What the shop asks of a payment provider. Amounts are in the currency's ISO 4217 minor units, times in milliseconds.
import type { Dispute } from './disputes'
import type { TransferStatus } from './order-states'
import type { Translated } from './payment-methods'

/** The Worker's variables and bindings. Those that the provider lists in `variables` are sure to be set. */
export type ProviderEnv<Variable extends string = never> = Record<Variable, string> & Record<string, unknown>

export type ProviderContext<Variable extends string = never> = {
  env: ProviderEnv<Variable>
  /** Aborts when the shop has stopped waiting. */
  signal: AbortSignal
}

export type SessionRequest = {
  shopId: string
  /** Tells this deployment from others on the same account. Keep it with the session, and give it back. */
  deployment?: string
  orderId: string
  title: string
  description: string
  email: string
  language: string | null
  amount: number
  currency: string
  expiresAt: number
  successUrl: string
  cancelUrl: string
  webhookUrl: string
}

/** `processing` is a method, such as a bank debit, whose outcome takes days. */
export const SESSION_OUTCOMES = ['open', 'expired', 'processing', 'paid', 'failed'] as const

/** One payment page, as the provider now sees it. */
export type ProviderSession = {
  id: string
  /** Undefined for a session that the shop did not start. */
  orderId: string | undefined
  /** If it names another shop, the session is ignored. */
  shopId?: string
  /** As in the request. A payment that fits no order is not reported if this names another deployment. */
  deployment?: string
  outcome: (typeof SESSION_OUTCOMES)[number]
  amount: number
  currency: string
  /** The provider's id for the payment, where that is not the session's. */
  paymentReference?: string
}

/** A request with the same `refundId` must never refund twice. */
export type RefundRequest = { refundId: string; paymentReference: string; amount: number; currency: string }

export type RefundResult = {
  id: string
  status: TransferStatus
  failureReason?: string
  /** Pending, until the buyer or staff do something. */
  needsAction?: boolean
  /** Failed, because the payment was disputed while it was on its way. */
  isDisputed?: boolean
}

export type ProviderRefund = RefundResult & {
  /** The shop's id for it. One that was made in the provider's dashboard has none. */
  refundId: string | undefined
  paymentReference: string | undefined
  amount: number
  currency: string
}

export type ProviderDispute = Dispute & { paymentReference: string | undefined }

/** The body is the text as it came, over which a signature is made. */
export type ProviderEventRequest = { body: string; headers: Headers; url: string }

/** What an event is about. It is empty for one that the shop has no use for. */
export type ProviderEvent = { session?: ProviderSession; refund?: ProviderRefund; dispute?: ProviderDispute }

/** The provider moves only multiples of `step`, and charges no less than `least`. */
export type AmountRules = { least?: number; step?: number }

export type ProviderMode = 'test' | 'live'

export type ProviderConnection = {
  missing: string[]
  mode: ProviderMode | null
  lastEventAt: string | null
  silentSince: string | null
}

/** The provider did nothing, and would refuse again. After any other error, no one knows what it did. */
export class ProviderRefusal extends Error {
  constructor(
    message: string,
    readonly reason?: 'amount_too_small' | 'amount_too_large' | 'disputed',
  ) {
    super(message)
  }
}

// Taken from a method, which lets providers with different variables share a list. It is called once they are set.
type OriginsFromEnv<Variable extends string> = { method(env: ProviderEnv<Variable>): readonly string[] }['method']

/** A provider with a hosted payment page. */
export type PaymentProvider<Variable extends string = never> = {
  /** The order's `paymentMethod`, and the end of the address `/webhooks/{id}`. */
  id: string
  name?: Translated
  hint?: Translated
  /** It is offered once all of these are set. */
  variables?: readonly Variable[]
  /** Of its payment pages, for the Content-Security-Policy. */
  origins: readonly string[] | OriginsFromEnv<Variable>

  start(request: SessionRequest, context: ProviderContext<Variable>): Promise<{ id: string; url: string }>
  lookUp(sessionId: string, context: ProviderContext<Variable>): Promise<ProviderSession>
  /** Makes the page unpayable. Unless this gives the session as it then is, the shop looks it up. */
  cancel(sessionId: string, context: ProviderContext<Variable>): Promise<ProviderSession | undefined> | Promise<void>
  /** Throws a `ProviderRefusal` for a request that is not the provider's. */
  verifyEvent(request: ProviderEventRequest, context: ProviderContext<Variable>): Promise<ProviderEvent>
  refund(request: RefundRequest, context: ProviderContext<Variable>): Promise<RefundResult>

  /** Needed where a payment's id is not its session's. */
  sessionOfPayment?(paymentReference: string, context: ProviderContext<Variable>): Promise<ProviderSession | undefined>
  refundsOf?(paymentReference: string, context: ProviderContext<Variable>): Promise<ProviderRefund[]>
  lookUpRefund?(id: string, context: ProviderContext<Variable>): Promise<ProviderRefund>
  disputesOf?(paymentReference: string, context: ProviderContext<Variable>): Promise<ProviderDispute[]>
  lookUpDispute?(id: string, context: ProviderContext<Variable>): Promise<ProviderDispute>
  amountRules?(currency: string): AmountRules
  /** Its pages close by themselves at `expiresAt`, so the shop need not cancel them then. */
  expiresByItself?: boolean
  /** For each call. */
  timeAllowedMs?: number

  /** What its webhook must subscribe to, for the Payments page. */
  events?: readonly string[]
  mode?(env: ProviderEnv): ProviderMode | null
  /** What the merchant should do next, in the place of the shop's general advice. `howToSet` completes "Set it ...". */
  nextStep?(connection: ProviderConnection, howToSet: (secret: string) => string): string | null
}

export type AnyPaymentProvider = Omit<PaymentProvider<string>, 'origins'> & Pick<PaymentProvider, 'origins'>

export function missingVariables(
  { variables = [] }: Pick<AnyPaymentProvider, 'variables'>,
  env: ProviderEnv,
): string[] {
  return variables.filter((name) => !/[^\s,]/.test(String(env[name] ?? '')))
}

export function originsOf({ origins }: Pick<AnyPaymentProvider, 'origins'>, env: ProviderEnv): string[] {
  return [...(typeof origins === 'function' ? origins(env) : origins)]
}

/** Why exactly this amount cannot be charged. The shop never rounds a charge. */
export function chargeProblem(
  amount: number,
  { least = 1, step = 1 }: AmountRules,
): 'amount_too_small' | 'amount_not_chargeable' | undefined {
  if (amount < least) return 'amount_too_small'
  return amount % step === 0 ? undefined : 'amount_not_chargeable'
}
