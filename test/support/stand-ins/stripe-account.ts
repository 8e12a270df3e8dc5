import type Stripe from 'stripe'

export type Session = Pick<
  Stripe.Checkout.Session,
  | 'id'
  | 'object'
  | 'amount_total'
  | 'currency'
  | 'customer_email'
  | 'metadata'
  | 'status'
  | 'payment_status'
  | 'payment_intent'
  | 'expires_at'
  | 'success_url'
  | 'cancel_url'
  | 'url'
>

export type Refund = Pick<
  Stripe.Refund,
  'id' | 'object' | 'amount' | 'currency' | 'metadata' | 'payment_intent' | 'status' | 'failure_reason'
>

export type Dispute = Pick<
  Stripe.Dispute,
  'id' | 'object' | 'amount' | 'currency' | 'created' | 'payment_intent' | 'status' | 'reason' | 'is_charge_refundable'
> & { evidence_details: Pick<Stripe.Dispute.EvidenceDetails, 'due_by'> }

/**
 * `down` and `rate_limited` turn a request away before it starts. `failing` fails inside a POST, which saves the 500
 * for its key. `lose_replies` does what it is asked and then answers 500, as if the reply had gone missing.
 */
export type Health = 'up' | 'down' | 'rate_limited' | 'failing' | 'lose_replies'

export type Answer = { status: number; body: unknown }

export class Refusal extends Error {
  constructor(readonly code: string) {
    super(`The stand-in refuses: ${code}.`)
  }
}

const INQUIRY_OR_WON = /^(?:warning_|won)/

const newId = (prefix: string): string => `${prefix}_${crypto.randomUUID().replaceAll('-', '')}`

function metadataOf(form: URLSearchParams): Stripe.Metadata {
  return Object.fromEntries(
    [...form].flatMap(([name, value]) => (name.startsWith('metadata[') ? [[name.slice(9, -1), value]] : [])),
  )
}

/** The part of a Stripe account that the shop uses, with the rules that the shop must keep to. */
export class Account {
  sessions: Session[] = []
  refunds: Refund[] = []
  health: Health = 'up'
  listsRefunds = true
  refundStatus: Refund['status'] = 'succeeded'
  disputes: Dispute[] = []
  /** Payments whose bank debit has failed. */
  failedPayments: string[] = []
  /** A request that names one of these ids is answered with a 500. */
  brokenIds: string[] = []
  /** As in many new accounts. */
  managedPayments = true
  answersByKey: Record<string, Answer & { request: string; savedAt: number }> = {}
  /** Moves the clock by which idempotency keys expire. */
  hoursAhead = 0

  session(id: string): Session {
    const session = this.sessions.find((candidate) => candidate.id === id)
    if (!session) throw new Refusal('resource_missing')
    return session
  }

  sessionWithPayment(id: string): object {
    const session = this.session(id)
    const { payment_intent: intent, payment_status } = session
    const unpaid = this.failedPayments.includes(String(intent)) ? 'requires_payment_method' : 'processing'
    const status: Stripe.PaymentIntent.Status = payment_status === 'paid' ? 'succeeded' : unpaid
    return { ...session, payment_intent: intent && { id: intent, object: 'payment_intent', status } }
  }

  createSession(form: URLSearchParams, origin: string): Session {
    const item = (name: string): string => form.get(`line_items[0]${name}`) ?? ''
    const amount = Number(item('[price_data][unit_amount]')) * Number(item('[quantity]'))
    const expiresAt = Number(form.get('expires_at'))
    if (!Number.isInteger(amount) || form.get('mode') !== 'payment') throw new Refusal('parameter_invalid')
    if (form.has('payment_method_types[0]')) throw new Refusal('parameter_unknown')
    const isManaged = (form.get('managed_payments[enabled]') ?? String(this.managedPayments)) === 'true'
    if (isManaged && !item('[price_data][product_data][tax_code]')) throw new Refusal('parameter_missing')
    if (/[^!-~]/.test(form.get('customer_email') ?? '')) throw new Refusal('email_invalid')
    if (amount < 50) throw new Refusal('amount_too_small')
    if (expiresAt < Date.now() / 1000 + 30 * 60) throw new Refusal('expires_too_soon')
    const id = newId('cs_test')
    const session: Session = {
      id,
      object: 'checkout.session',
      amount_total: amount,
      currency: item('[price_data][currency]'),
      customer_email: form.get('customer_email'),
      metadata: metadataOf(form),
      status: 'open',
      payment_status: 'unpaid',
      payment_intent: null,
      expires_at: expiresAt,
      success_url: form.get('success_url'),
      cancel_url: form.get('cancel_url'),
      url: `${origin}/pay/${id}`,
    }
    this.sessions.push(session)
    return session
  }

  complete(id: string, paymentStatus: Session['payment_status']): Session {
    const session = this.session(id)
    if (session.status === 'expired') throw new Refusal('session_expired')
    session.payment_intent ??= newId('pi')
    return Object.assign(session, {
      status: 'complete',
      payment_status: paymentStatus,
      url: null,
    } satisfies Partial<Session>)
  }

  expire(id: string): Session {
    const session = this.session(id)
    if (session.status !== 'open') throw new Refusal('session_not_open')
    return Object.assign(session, { status: 'expired', url: null } satisfies Partial<Session>)
  }

  openDispute(paymentIntent: string, status: Dispute['status']): Dispute {
    const session = this.sessions.find((paid) => paid.payment_intent === paymentIntent)
    const created = Math.floor(Date.now() / 1000)
    const dispute: Dispute = {
      id: newId('du'),
      object: 'dispute',
      amount: session?.amount_total ?? 0,
      currency: session?.currency ?? '',
      created,
      payment_intent: paymentIntent,
      status,
      reason: 'product_not_received',
      is_charge_refundable: INQUIRY_OR_WON.test(status),
      evidence_details: { due_by: created + 7 * 24 * 3600 },
    }
    this.disputes.push(dispute)
    return dispute
  }

  find(id: string): Session | Refund | Dispute {
    return [...this.refunds, ...this.disputes].find((candidate) => candidate.id === id) ?? this.session(id)
  }

  listedRefunds(): Refund[] {
    if (!this.listsRefunds) throw new Refusal('url_invalid')
    return this.refunds
  }

  createRefund(form: URLSearchParams): Refund {
    const paymentIntent = form.get('payment_intent')
    const session = this.sessions.find(
      (paid) => paid.payment_intent === paymentIntent && paid.payment_status === 'paid',
    )
    if (!session) throw new Refusal('resource_missing')
    const isDisputed = this.disputes.some(
      (dispute) => dispute.payment_intent === paymentIntent && !INQUIRY_OR_WON.test(dispute.status),
    )
    if (isDisputed) throw new Refusal('charge_disputed')
    const amount = Number(form.get('amount'))
    const earlier = this.refunds.filter(
      (refund) => refund.payment_intent === paymentIntent && refund.status !== 'failed',
    )
    if (earlier.reduce((sum, refund) => sum + refund.amount, amount) > (session.amount_total ?? 0)) {
      throw new Refusal('charge_already_refunded')
    }
    const refund: Refund = {
      id: newId('re'),
      object: 'refund',
      amount,
      currency: session.currency ?? '',
      metadata: metadataOf(form),
      payment_intent: paymentIntent,
      status: this.refundStatus,
    }
    this.refunds.push(refund)
    return refund
  }
}
