import { amountDue } from '../../../domain/sales/balance'
import { problemOfDispute } from '../../../domain/sales/disputes'
import { subjectOf } from '../../../domain/sales/payment-methods'
import { type ProblemKind, problemOfRefund } from '../../../domain/sales/payment-problems'
import type { Write } from '../../core/commit'
import type { Shop } from '../../core/shop'
import type { StoredOrder, StoredPayment } from '../orders/stored-order'
import { closeProblems, raiseProblem } from './raise-problem'

type Subject = {
  subjectId: string
  provider: string
  kind: ProblemKind | undefined
  amount: number
  reference: string | null
}

function problemOfPayment(order: StoredOrder, { status }: StoredPayment): ProblemKind | undefined {
  const isOwed = order.fulfillments.length > 0 && amountDue(order) > 0
  return status === 'failed' && isOwed ? 'failed_after_shipping' : undefined
}

function subjectsOf(order: StoredOrder): Subject[] {
  return [
    ...order.payments.flatMap((payment) => [
      {
        subjectId: payment.id,
        provider: payment.method,
        kind: problemOfPayment(order, payment),
        amount: payment.amount,
        reference: payment.reference,
      },
      ...payment.disputes.map((dispute) => ({
        subjectId: subjectOf(payment.method, dispute.reference),
        provider: payment.method,
        kind: problemOfDispute(dispute),
        amount: dispute.amount,
        reference: payment.reference,
      })),
    ]),
    ...order.refunds.map((refund) => ({
      subjectId: refund.id,
      provider: refund.method,
      kind: problemOfRefund(refund),
      amount: refund.amount,
      reference: order.payments.find(({ id }) => id === refund.paymentId)?.reference ?? null,
    })),
  ]
}

/** Raises and closes problems by how an order's payments, disputes and refunds differ before and after a change. */
export function problemChanges(shop: Shop, before: StoredOrder, after: StoredOrder): Write[] {
  const earlier = new Map(subjectsOf(before).map(({ subjectId, kind }) => [subjectId, kind]))
  const hadFailed = (id: string): boolean =>
    before.payments.some((known) => known.id === id && known.status === 'failed')
  return subjectsOf(after).flatMap(({ kind, ...subject }) => {
    const was = earlier.get(subject.subjectId)
    // Staff who ship after a payment has failed can see that it is unpaid.
    if (kind === was || (kind && hadFailed(subject.subjectId))) return []
    return [
      ...(was ? [closeProblems(shop, subject.subjectId)] : []),
      ...(kind
        ? raiseProblem(shop, {
            ...subject,
            kind,
            orderId: after.id,
            currency: after.currency,
          })
        : []),
    ]
  })
}
