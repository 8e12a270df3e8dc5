import { providerName } from '../../../domain/sales/payment-methods'
import type { ProblemKind } from '../../../domain/sales/payment-problems'

const WORDING: Record<ProblemKind, (amount: string, provider: string) => string> = {
  unknown_order: (amount, provider) =>
    `A buyer paid ${amount} for a checkout that this shop has no record of. Find the payment in ${provider}, then send the goods or refund it there.`,
  wrong_amount: (amount, provider) =>
    `A buyer paid ${amount}, which is not what the order asked for, so it was not recorded. Find the payment in ${provider}, then refund it there or record it on the order.`,
  too_late: (amount) =>
    `A payment of ${amount} arrived after the order was canceled, and the order could not be reopened. It is being refunded.`,
  overpaid: (amount) => `The buyer paid ${amount} more than was due. That much is being refunded.`,
  unverified: (amount, provider) =>
    `The order was canceled as unpaid, but ${provider} could not be asked whether its ${amount} had been paid. Look for the payment in ${provider}.`,
  failed_after_shipping: (amount) =>
    `A payment of ${amount} failed after goods were shipped. Ask the buyer to pay again, or stop the parcel.`,
  refund_held: (amount, provider) =>
    `A refund of ${amount} is on hold, because another refund was made in ${provider} meanwhile. Drop it if that one took its place, or send it if the buyer is owed both.`,
  refund_replaced: (amount, provider) =>
    `A refund of ${amount} was not sent, because another refund was made in ${provider} meanwhile and too little is left for both. Do not pay the buyer twice.`,
  refund_disputed: (amount) =>
    `A refund of ${amount} was not made, because the buyer has disputed the payment with their bank. Do not pay them twice: wait for the outcome of the dispute.`,
  refund_stalled: (amount, provider) =>
    `A refund of ${amount} has not reached the buyer and is pending. ${provider} needs something more, usually their bank details. Look at it in ${provider}, and do not pay them twice.`,
  refund_failed: (amount, provider) =>
    `A refund of ${amount} failed at ${provider}, so the buyer has not had the money. Refund it again, or pay them another way.`,
  refund_unplaced: (amount, provider) =>
    `${provider} has refunded ${amount}, which is more than the order has left to refund, so it was not recorded. Check whether the buyer has been paid back twice.`,
  dispute_inquiry: (amount, provider) =>
    `The buyer's bank is asking about a payment of ${amount}. Answer in ${provider}, or refund the payment, before it becomes a dispute.`,
  dispute_opened: (amount, provider) =>
    `The buyer has disputed ${amount} with their bank, which has taken the money for now. Answer the dispute in ${provider}. Do not pay them twice by refunding it as well.`,
  dispute_won: (amount) =>
    `You won the dispute over ${amount}, and the money is yours again. If you still owe the buyer a refund, you can make it now.`,
  dispute_lost: (amount) =>
    `You lost the dispute over ${amount}, so the bank has paid the buyer back. Do not pay them twice. Cancel the order if it has not shipped.`,
}

/** What happened and what to do, the same in the email, the admin and the API. */
export function describeProblem(kind: ProblemKind, amount: string, providerId?: string): string {
  return WORDING[kind](amount, providerName(providerId))
}
