import type { FC } from 'hono/jsx'
import type { Refund } from '../../../services/sales/orders/schemas'
import { Checkbox, TextArea } from '../../components/form'
import { EditForm } from '../kit/actions'
import { useAddress } from '../kit/list-controls'
import { Panel } from '../kit/page'
import { type OfOrder, Quantity } from '../orders/parts'
import { ByHand, RefundShipping } from '../orders/refund-step'
import { AskForReview, RefundReview, type Typed } from '../orders/review'
import type { StepProps } from '../orders/steps'
import { type OfReturn, ReturnFacts } from './panels'

const Instructions: FC = () => (
  <TextArea
    name="instructions"
    label="Instructions for the buyer"
    hint="Such as where to send the parcel, and who pays for it."
  />
)

/** Completing a return gives up on what has not arrived. */
export const StillAwaited: FC<OfReturn> = ({ one }) =>
  one.lines.some(({ quantity, received }) => received < quantity) ? (
    <p class="notice warning">Not everything has arrived. This completes the return with what has.</p>
  ) : null

export const StartStep: FC<StepProps> = ({ order, form }) => {
  const lines = order.lines.filter(({ returnableQuantity }) => returnableQuantity > 0)
  return (
    <EditForm action={useAddress()({})} state={form} submit="Start the return">
      <Panel title="What is coming back">
        {lines.length === 0 && <p class="muted">The buyer has nothing left to return.</p>}
        {lines.map((line) => (
          <Quantity line={line} most={line.returnableQuantity} value={0} />
        ))}
        <TextArea name="reason" label="Reason" hint="The buyer sees it." rows={2} />
        <Instructions />
      </Panel>
    </EditForm>
  )
}

export const ApproveStep: FC<StepProps & OfReturn> = ({ order, one, form }) => (
  <EditForm action={useAddress()({})} state={form} submit="Approve the return">
    <Panel>
      <ReturnFacts order={order} one={one} />
      <Instructions />
    </Panel>
  </EditForm>
)

export const DeclineStep: FC<StepProps & OfReturn> = ({ order, one, form }) => (
  <EditForm action={useAddress()({})} state={form} submit="Decline the return" look="danger">
    <Panel>
      <ReturnFacts order={order} one={one} />
      <TextArea name="reason" label="Why you decline" hint="The buyer reads this." required />
    </Panel>
  </EditForm>
)

export const ReceiveStep: FC<StepProps & OfReturn> = ({ order, one, form }) => (
  <EditForm action={useAddress()({})} state={form} submit="Receive items">
    <Panel title="What has arrived">
      {one.lines.map(({ lineId, quantity, received }) => {
        const line = order.lines.find(({ id }) => id === lineId)
        if (!line || received === quantity) return null
        return (
          <>
            <Quantity line={line} most={quantity - received} value={quantity - received} />
            {line.variantId && (
              <Checkbox name={`lines.${lineId}.restock`} label={`Put ${line.name} back in stock`} checked />
            )}
          </>
        )
      })}
    </Panel>
  </EditForm>
)

export const ReturnRefundStep: FC<StepProps & OfReturn> = ({ order, one, form }) => (
  <EditForm action={useAddress()({})} state={form} submit="Review the refund">
    <AskForReview />
    <StillAwaited one={one} />
    <Panel>
      <ReturnFacts order={order} one={one} />
      <RefundShipping order={order} />
      <ByHand order={order} />
    </Panel>
  </EditForm>
)

export const ReturnRefundReview: FC<OfOrder & { preview: Refund; typed: Typed }> = (props) => (
  <RefundReview {...props} ifNothing="Complete the return" />
)
