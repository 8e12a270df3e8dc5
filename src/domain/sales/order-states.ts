import { refused } from '../core/errors'

export const ORDER_STATUSES = ['open', 'completed', 'canceled'] as const
export type OrderStatus = (typeof ORDER_STATUSES)[number]

export const PAYMENT_STATUSES = ['pending', 'partially_paid', 'paid', 'partially_refunded', 'refunded'] as const
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number]

export const FULFILLMENT_STATUSES = ['unfulfilled', 'partial', 'fulfilled'] as const
export type FulfillmentStatus = (typeof FULFILLMENT_STATUSES)[number]

/** `manual`, or a payment provider's id. */
export type PaymentMethod = string

/** Of one payment or one refund. */
export const TRANSFER_STATUSES = ['pending', 'succeeded', 'failed'] as const
export type TransferStatus = (typeof TRANSFER_STATUSES)[number]

export const CANCEL_REASONS = [
  'staff',
  'returned',
  'refunded',
  'expired',
  'payment_failed',
  'buyer',
  'replaced',
] as const
export type CancelReason = (typeof CANCEL_REASONS)[number]

export type OrderAction = 'pay' | 'fulfill' | 'refund' | 'complete' | 'cancel' | 'reopen'

const TRANSITIONS: Record<OrderStatus, Partial<Record<OrderAction, OrderStatus>>> = {
  open: { pay: 'open', fulfill: 'open', refund: 'open', complete: 'completed', cancel: 'canceled' },
  completed: { refund: 'completed', reopen: 'open' },
  canceled: { refund: 'canceled', reopen: 'open' },
}

export function allows(status: OrderStatus, action: OrderAction): boolean {
  return action in TRANSITIONS[status]
}

/** The status after an action. Throws a 409 where the table has none. */
export function transition(status: OrderStatus, action: OrderAction): OrderStatus {
  const next = TRANSITIONS[status][action]
  if (!next) throw refused(`order_${status}`, `You cannot ${action} this order, because it is ${status}.`)
  return next
}

/** True for an order that was canceled only for want of payment. */
export function hasLapsed({ cancelReason }: { cancelReason: CancelReason | null }): boolean {
  return cancelReason === 'expired' || cancelReason === 'payment_failed'
}

/** A late payment reopens a lapsed order, unless an earlier one came too late and went back: nothing would be due. */
export function isReopenable(order: { cancelReason: CancelReason | null; amountPaid: number }): boolean {
  return hasLapsed(order) && order.amountPaid === 0
}

/** True for an order that its buyer canceled, or replaced by checking out again. */
export function isWithdrawn({ cancelReason }: { cancelReason: CancelReason | null }): boolean {
  return cancelReason === 'buyer' || cancelReason === 'replaced'
}
