import type { FC } from 'hono/jsx'
import { isDecided } from '../../../domain/sales/disputes'
import type { FulfillmentStatus, PaymentStatus } from '../../../domain/sales/order-states'
import type { Order } from '../../../services/sales/orders/schemas'
import { Badge, type Tone } from '../kit/page'
import { toWords } from '../kit/words'

const TONES: Record<PaymentStatus | FulfillmentStatus, Tone> = {
  pending: 'attention',
  partially_paid: 'attention',
  paid: 'good',
  partially_refunded: 'info',
  refunded: 'neutral',
  unfulfilled: 'attention',
  partial: 'info',
  fulfilled: 'good',
}

export const PaymentBadge: FC<{ order: Order }> = ({
  order: { status, paymentStatus, amountDue, amountOwed, disputes, imported },
}) => {
  if (!disputes.every(isDecided)) return <Badge tone="bad">Disputed</Badge>
  if (disputes.some((dispute) => dispute.status === 'lost')) return <Badge tone="bad">Dispute lost</Badge>
  if (amountOwed > 0) return <Badge tone="bad">Refund owed</Badge>
  if (amountDue > 0) return <Badge tone="attention">{paymentStatus === 'pending' ? 'Unpaid' : 'Partially paid'}</Badge>
  if (paymentStatus === 'pending')
    return <Badge>{status === 'canceled' || imported ? 'Unpaid' : 'Nothing to pay'}</Badge>
  return <Badge tone={TONES[paymentStatus]}>{toWords(paymentStatus)}</Badge>
}

export const FulfillmentBadge: FC<{ order: Order }> = ({
  order: { status, fulfillmentStatus, pickup, hasOpenWithdrawal },
}) => {
  if (status === 'canceled') return <Badge>Canceled</Badge>
  if (hasOpenWithdrawal) return <Badge tone="bad">Withdrawn</Badge>
  if (pickup && fulfillmentStatus === 'fulfilled') return <Badge tone="good">Picked up</Badge>
  if (pickup && fulfillmentStatus === 'unfulfilled')
    return pickup.readyAt ? (
      <Badge tone="info">Ready for pickup</Badge>
    ) : (
      <Badge tone="attention">Pickup to prepare</Badge>
    )
  return (
    <Badge tone={TONES[fulfillmentStatus]}>
      {fulfillmentStatus === 'partial' ? 'Partially fulfilled' : toWords(fulfillmentStatus)}
    </Badge>
  )
}
