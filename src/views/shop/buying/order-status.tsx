import type { FC } from 'hono/jsx'
import { hasLapsed } from '../../../domain/sales/order-states'
import { refundToCome } from '../../../domain/sales/settlement'
import type { Order } from '../../../services/sales/orders/schemas'
import { Icon } from '../../components/icon'
import { useView, type View } from '../../view'
import { handoverWords } from './pickup'

function paymentInWords(order: Order, words: View['t']['order']): string {
  const { paymentStatus, amountDue } = order
  if (refundToCome(order) > 0) return words.owed
  if (paymentStatus === 'pending') return amountDue > 0 ? words.payment.pending : words.nothingToPay
  return words.payment[amountDue > 0 ? 'partially_paid' : paymentStatus]
}

export const OrderBadges: FC<{ order: Order }> = ({ order }) => {
  const { status, paymentStatus, fulfillmentStatus, amountDue } = order
  const { order: words } = useView().t
  const payment = <span class={amountDue > 0 ? 'badge warning' : 'badge'}>{paymentInWords(order, words)}</span>
  if (status === 'canceled') {
    return (
      <span class="badges">
        <span class="badge error">{words.canceled}</span> {(paymentStatus !== 'pending' || amountDue > 0) && payment}
      </span>
    )
  }
  return (
    <span class="badges">
      {payment}{' '}
      <span class={fulfillmentStatus === 'fulfilled' ? 'badge success' : 'badge'}>
        {handoverWords(order, words)[fulfillmentStatus]}
      </span>
    </span>
  )
}

export const OrderProgress: FC<{ order: Order }> = ({ order }) => {
  const { order: words } = useView().t
  if (order.cancelReason === 'buyer') return <p class="notice info">{words.canceledByYou}</p>
  if (order.cancelReason === 'replaced') return <p class="notice info">{words.replaced}</p>
  if (order.status === 'canceled')
    return <p class="notice error">{hasLapsed(order) ? words.lapsed : words.wasCanceled}</p>
  const steps = [
    [words.placed, true],
    [paymentInWords(order, words), order.amountDue === 0],
    [handoverWords(order, words)[order.fulfillmentStatus], order.fulfillmentStatus === 'fulfilled'],
  ] as const
  return (
    <ol class="plain-list card progress">
      {steps.map(([label, isDone]) => (
        <li class={isDone ? 'done' : undefined}>
          <span>{isDone && <Icon name="check" />}</span>
          {label}
        </li>
      ))}
    </ol>
  )
}
