// Stripe's objects, as the shop understands them.
import type Stripe from 'stripe'
import type { DisputeStatus } from '../../domain/sales/disputes'
import type { ProviderDispute, ProviderRefund, ProviderSession } from '../../domain/sales/payment-provider'
import { exactAmount, fromStripeAmount } from './money'

// ISO 4217's code for no currency, which a session that only saves a card has.
const NO_CURRENCY = 'XXX'

const idOf = (object: string | { id: string } | null): string | undefined =>
  typeof object === 'string' ? object : object?.id

function outcomeOf({ status, payment_status, payment_intent }: Stripe.Checkout.Session): ProviderSession['outcome'] {
  if (payment_status === 'paid') return 'paid'
  // The session looks the same while a debit is on its way and after it has failed. Only its payment tells.
  const intent = typeof payment_intent === 'object' ? payment_intent?.status : undefined
  const hasFailed = intent === 'requires_payment_method' || intent === 'canceled'
  if (status === 'complete') return hasFailed ? 'failed' : 'processing'
  return status === 'expired' ? 'expired' : 'open'
}

export function toSession(session: Stripe.Checkout.Session): ProviderSession {
  const currency = session.currency?.toUpperCase() ?? NO_CURRENCY
  const shopId = session.metadata?.shop
  return {
    id: session.id,
    shopId,
    deployment: session.metadata?.deployment,
    // Other software on the same account may name orders too.
    orderId: shopId ? session.metadata?.order : undefined,
    outcome: outcomeOf(session),
    paymentReference: idOf(session.payment_intent),
    amount: exactAmount(session.amount_total ?? 0, currency),
    currency,
  }
}

export function toRefund(refund: Stripe.Refund): ProviderRefund {
  const currency = refund.currency.toUpperCase()
  const hasFailed = refund.status === 'failed' || refund.status === 'canceled'
  const unfailed = refund.status === 'succeeded' ? 'succeeded' : 'pending'
  return {
    id: refund.id,
    refundId: refund.metadata?.refund,
    paymentReference: idOf(refund.payment_intent),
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

export function toDispute(dispute: Stripe.Dispute): ProviderDispute {
  const dueBy = dispute.evidence_details?.due_by
  return {
    reference: dispute.id,
    paymentReference: idOf(dispute.payment_intent),
    status: disputeStatusOf(dispute),
    amount: fromStripeAmount(dispute.amount, dispute.currency.toUpperCase()),
    reason: dispute.reason ?? 'general',
    respondBy: dueBy ? dueBy * 1000 : null,
    createdAt: dispute.created ? dispute.created * 1000 : Date.now(),
  }
}
