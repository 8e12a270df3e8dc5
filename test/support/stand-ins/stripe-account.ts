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

/** `lose_replies` does what it is asked and then answers 500, as if the reply had gone missing. */
export type Health = 'up' | 'down' | 'lose_replies'

export class Refusal extends Error {
  constructor(readonly code: string) {
    super(`The stand-in refuses: ${code}.`)
  }
}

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
  answersByKey: Record<string, unknown> = {}

  session(id: string): Session {
    const session = this.sessions.find((candidate) => candidate.id === id)
    if (!session) throw new Refusal('resource_missing')
    return session
  }

  createSession(form: URLSearchParams, origin: string): Session {
    const item = (name: string): string => form.get(`line_items[0]${name}`) ?? ''
    const amount = Number(item('[price_data][unit_amount]')) * Number(item('[quantity]'))
    const expiresAt = Number(form.get('expires_at'))
    if (!Number.isInteger(amount) || form.get('mode') !== 'payment') throw new Refusal('parameter_invalid')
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
