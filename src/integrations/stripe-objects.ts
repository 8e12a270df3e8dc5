// Stripe's objects, as the shop understands them.
import type Stripe from 'stripe'
import type { Dispute, DisputeStatus } from '../domain/sales/disputes'
import type { TransferStatus } from '../domain/sales/order-states'
import { fromStripeAmount } from '../domain/sales/stripe-money'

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
  /** Pending, until the buyer or staff do something. */
  needsAction: boolean
  /** Failed, because the payment was disputed while it was on its way. */
  isDisputed: boolean
}

export type StripeDispute = Dispute & { paymentIntentId: string | undefined }

const idOf = (object: string | { id: string } | null): string | undefined =>
  typeof object === 'string' ? object : object?.id

function outcomeOf({ status, payment_status, payment_intent }: Stripe.Checkout.Session): Session['outcome'] {
  if (payment_status === 'paid') return 'paid'
  // The session looks the same while a debit is on its way and after it has failed. Only its payment tells.
  const intent = typeof payment_intent === 'object' ? payment_intent?.status : undefined
  const hasFailed = intent === 'requires_payment_method' || intent === 'canceled'
  if (status === 'complete') return hasFailed ? 'failed' : 'processing'
  return status === 'expired' ? 'expired' : 'open'
}

export function toSession(session: Stripe.Checkout.Session): Session {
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

export function toRefund(refund: Stripe.Refund): StripeRefund {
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
    needsAction: refund.status === 'requires_action',
    isDisputed: refund.failure_reason === 'charge_for_pending_refund_disputed',
  }
}

function disputeStatusOf({ status, is_charge_refundable }: Stripe.Dispute): DisputeStatus {
  if (status === 'won') return 'won'
  if (status === 'lost') return 'lost'
  if (status === 'warning_closed') return 'closed'
  // A dispute is prevented either by blocking it, or by paying the buyer back at once.
  if (status === 'prevented') return is_charge_refundable ? 'closed' : 'lost'
  if (status.startsWith('warning_')) return 'inquiry'
  return status.endsWith('under_review') ? 'under_review' : 'needs_response'
}

export function toDispute(dispute: Stripe.Dispute): StripeDispute {
  const dueBy = dispute.evidence_details?.due_by
  return {
    reference: dispute.id,
    paymentIntentId: idOf(dispute.payment_intent),
    status: disputeStatusOf(dispute),
    amount: fromStripeAmount(dispute.amount, dispute.currency.toUpperCase()),
    reason: dispute.reason ?? 'general',
    respondBy: dueBy ? dueBy * 1000 : null,
    createdAt: dispute.created ? dispute.created * 1000 : Date.now(),
  }
}
