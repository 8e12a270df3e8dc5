import type { FC } from 'hono/jsx'
import { disputeWarning, isDecided } from '../../../domain/sales/disputes'
import { providerName } from '../../../domain/sales/payment-methods'
import type { Order, Payment, Refund } from '../../../services/sales/orders/schemas'
import type { PaymentProblem } from '../../../services/sales/payments/schemas'
import { useView } from '../../view'
import { ConfirmButton } from '../kit/actions'
import { Facts, Panel, Time } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { toWords } from '../kit/words'
import { ResolveButton } from '../payments/problems'

type OfOrder = { order: Order }

export const DisputeWarning: FC<OfOrder> = ({ order }) => {
  const warning = disputeWarning(order)
  return warning ? <p class="notice warning">{warning}</p> : null
}

const HeldRefundButtons: FC<OfOrder & { refund: Refund }> = ({ order, refund }) => {
  const { paths, money } = useView()
  const provider = providerName(refund.method)
  const amount = money(refund.amount, order.currency)
  return (
    <div class="cluster">
      <ConfirmButton
        action={paths.admin('orders', order.id, 'refunds', refund.id, 'drop')}
        label={`Drop the ${amount} refund`}
        question={`Drop the held refund of ${amount}?`}
        consequence={`The buyer gets only the refund that was made in ${provider}.`}
      />
      <ConfirmButton
        action={paths.admin('orders', order.id, 'refunds', refund.id, 'send')}
        label={`Send the ${amount} refund`}
        question={`Send the held refund of ${amount}?`}
        consequence={`The buyer gets it as well as the refund that was made in ${provider}. This cannot be undone.`}
      />
    </div>
  )
}

export const Problems: FC<OfOrder & { problems: PaymentProblem[] }> = ({ order, problems }) =>
  problems.length === 0 ? null : (
    <Panel title="Needs a look">
      {problems.map((problem) => (
        <>
          <p class="notice warning">{problem.message}</p>
          <ResolveButton problem={problem} from="order" />
        </>
      ))}
      <IfAllowed scope="orders:write">
        {order.refunds.map((refund) => refund.held && <HeldRefundButtons order={order} refund={refund} />)}
      </IfAllowed>
    </Panel>
  )

export const Disputes: FC<OfOrder> = ({ order }) => {
  const { money } = useView()
  return (
    <>
      {order.disputes.map((dispute) => (
        <Panel title="Dispute">
          <Facts
            facts={[
              ['Status', toWords(dispute.status)],
              ['Amount', money(dispute.amount, order.currency)],
              ['Reason', toWords(dispute.reason)],
              ['Respond by', !isDecided(dispute) && dispute.respondBy && <Time at={dispute.respondBy} />],
              ['Reference', <code>{dispute.reference}</code>],
            ]}
          />
        </Panel>
      ))}
    </>
  )
}

/** Completes "A refund of $5.00 ...", for one that has not succeeded. */
export function stateInWords(transfer: Payment | Refund): string {
  const obstacle = 'obstacle' in transfer ? transfer.obstacle : null
  if (transfer.status === 'pending') return obstacle === 'other_refund' ? 'is on hold' : 'is pending'
  if (obstacle === 'dispute') return 'was not made, because the payment was disputed'
  return obstacle ? 'was dropped, because another took its place' : 'has failed'
}
