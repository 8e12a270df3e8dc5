import type { ReturnStatus } from '../../../domain/sales/returns'
import type { ReturnEvent } from '../../sales/returns/return-writes'
import { type EmailFeature, type Mail, toBuyer, toStaff } from './email-rules'

declare module './emails' {
  interface OrderEmails {
    return_update: { returnId: string; status: ReturnStatus }
    new_return: { returnId: string }
  }
}

function update({ id: returnId, orderId, email, status }: ReturnEvent): Mail[] {
  return toBuyer({ id: orderId, email }, { template: 'return_update', returnId, status })
}

export const returnEmails: EmailFeature = {
  rules: {
    'return.requested': (one) => [
      ...update(one),
      ...toStaff({ template: 'new_return', orderId: one.orderId, returnId: one.id }),
    ],
    'return.approved': update,
    'return.declined': update,
    'return.received': update,
    'return.canceled': update,
    // A refund has an email of its own.
    'return.completed': (one) => (one.refundId ? [] : update(one)),
  },
  pastEmails: ({ returns }) =>
    returns.map(({ id: returnId, status, updatedAt }) => ({
      topic: { template: 'return_update', returnId, status },
      label: `Return ${status}`,
      at: updatedAt,
    })),
}
