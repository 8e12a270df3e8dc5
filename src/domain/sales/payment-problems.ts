export const PROBLEM_KINDS = [
  'unknown_order',
  'wrong_amount',
  'too_late',
  'overpaid',
  'unverified',
  'failed_after_shipping',
  'refund_held',
  'refund_replaced',
  'refund_disputed',
  'refund_stalled',
  'refund_failed',
  'refund_unplaced',
  'dispute_inquiry',
  'dispute_opened',
  'dispute_won',
  'dispute_lost',
] as const
export type ProblemKind = (typeof PROBLEM_KINDS)[number]

/**
 * Why a refund is not taking its course. With `other_refund`, a pending one is held for staff to decide, and a failed
 * one has been replaced. `action_needed` is a refund that the provider has, but cannot complete by itself.
 */
export const REFUND_OBSTACLES = ['other_refund', 'dispute', 'dropped', 'action_needed'] as const
export type RefundObstacle = (typeof REFUND_OBSTACLES)[number]

type Refund = { status: string; reference: string | null; obstacle: RefundObstacle | null }

/** The provider is not known to have it. An attempt whose answer was lost may still have made it. */
export function isUnsent({ status, reference }: Refund): boolean {
  return status === 'pending' && !reference
}

export function isHeld(refund: Refund): boolean {
  return isUnsent(refund) && refund.obstacle === 'other_refund'
}

export function problemOfRefund({ status, obstacle }: Refund): ProblemKind | undefined {
  if (obstacle === 'other_refund') return status === 'failed' ? 'refund_replaced' : 'refund_held'
  if (obstacle === 'dispute') return 'refund_disputed'
  if (obstacle === 'action_needed') return 'refund_stalled'
  return status === 'failed' && obstacle !== 'dropped' ? 'refund_failed' : undefined
}
