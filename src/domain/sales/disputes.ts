import type { ProblemKind, RefundObstacle } from './payment-problems'

/** In an `inquiry` the bank only asks, and has taken no money. `closed` is one that ended there. */
export const DISPUTE_STATUSES = ['inquiry', 'needs_response', 'under_review', 'closed', 'won', 'lost'] as const
export type DisputeStatus = (typeof DISPUTE_STATUSES)[number]

/** A buyer has asked their bank to take a payment back. */
export type Dispute = {
  /** The payment provider's id for it. */
  reference: string
  status: DisputeStatus
  amount: number
  reason: string
  respondBy: number | null
  createdAt: number
}

/** The bank has taken the money, for now or for good, so a refund would pay the buyer twice. */
export function isChargedBack({ status }: { status: DisputeStatus }): boolean {
  return status === 'needs_response' || status === 'under_review' || status === 'lost'
}

export function isDecided({ status }: { status: DisputeStatus }): boolean {
  return status === 'closed' || status === 'won' || status === 'lost'
}

type DisputedOrder = { disputes: { status: DisputeStatus }[]; refunds: { obstacle: RefundObstacle | null }[] }

/** What to tell staff who are about to pay a buyer back themselves. */
export function disputeWarning({ disputes, refunds }: DisputedOrder): string | undefined {
  if (disputes.some(({ status }) => status === 'lost')) {
    return 'A dispute over this order was lost, so the bank has already paid the buyer back. Do not pay them twice.'
  }
  // A refused refund can be the only news of a dispute.
  const isOpen =
    disputes.length > 0 ? !disputes.every(isDecided) : refunds.some(({ obstacle }) => obstacle === 'dispute')
  return isOpen ? 'The payment is disputed, and the bank may pay the buyer back. Do not pay them twice.' : undefined
}

const PROBLEMS: Record<DisputeStatus, ProblemKind | undefined> = {
  inquiry: 'dispute_inquiry',
  needs_response: 'dispute_opened',
  under_review: 'dispute_opened',
  closed: undefined,
  won: 'dispute_won',
  lost: 'dispute_lost',
}

export function problemOfDispute({ status }: Dispute): ProblemKind | undefined {
  return PROBLEMS[status]
}
