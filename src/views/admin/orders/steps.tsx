// The forms that move an order on. Each has a page of its own, which says what it will do.
import type { Child, FC } from 'hono/jsx'
import { disputeWarning } from '../../../domain/sales/disputes'
import { isReopenable } from '../../../domain/sales/order-states'
import { providerName } from '../../../domain/sales/payment-methods'
import type { Order, OrderLine } from '../../../services/sales/orders/schemas'
import { PostalAddress } from '../../components/address'
import { Checkbox, Field, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm, FieldRow } from '../kit/actions'
import { MoneyField } from '../kit/fields'
import { useAddress } from '../kit/list-controls'
import { Columns, Facts, PageHeader, Panel } from '../kit/page'
import { PaymentBadge } from './badges'
import { LineName } from './detail'
import { DisputeWarning } from './problems'

export type StepProps = { order: Order; form?: FormState }

export const StepFrame: FC<{ title: string; order: Order; children?: Child }> = ({ title, order, children }) => {
  const { paths, money } = useView()
  const summary = (
    <Panel title={`Order #${order.number}`} actions={<PaymentBadge order={order} />}>
      <Facts
        facts={[
          ['Total', money(order.totals.total, order.currency)],
          ['Paid', money(order.amountPaid, order.currency)],
          ['Refunded', order.amountRefunded > 0 && money(order.amountRefunded, order.currency)],
          ['Ship to', <PostalAddress address={order.shippingAddress} />],
          ['Shipping method', order.shippingMethod.name],
          ['Note from the buyer', order.note],
        ]}
      />
    </Panel>
  )
  return (
    <>
      <PageHeader title={title} back={{ href: paths.admin('orders', order.id), label: `Order #${order.number}` }} />
      <Columns side={summary}>
        <DisputeWarning order={order} />
        {children}
      </Columns>
    </>
  )
}

const Note: FC = () => <TextArea name="note" label="Note for staff" rows={2} />

const Quantity: FC<{ line: OrderLine; most: number; value: number; hint?: string }> = ({ line, most, value, hint }) => (
  <div class="line-quantity">
    <LineName line={line} />
    <Field
      name={`lines.${line.id}.quantity`}
      label={`Quantity, of ${most}`}
      hint={hint}
      type="number"
      min={0}
      max={most}
      value={value}
      aria-description={line.name}
    />
  </div>
)

export const PaymentStep: FC<StepProps> = ({ order, form }) => (
  <EditForm action={useAddress()({})} state={form} submit="Record payment">
    <Panel>
      <p>For money that you have received yourself, such as by bank transfer or on delivery.</p>
      {isReopenable(order) && (
        <p class="notice warning">This order has lapsed. A payment reopens it, if its stock is still there.</p>
      )}
      <MoneyField name="amount" label="Amount" value={Math.max(0, order.totals.total - order.amountPaid)} required />
      <Note />
    </Panel>
  </EditForm>
)

export const FulfillStep: FC<StepProps> = ({ order, form }) => {
  const lines = order.lines.filter(({ fulfillableQuantity }) => fulfillableQuantity > 0)
  return (
    <EditForm action={useAddress()({})} state={form} submit="Fulfill items">
      {order.amountDue > 0 && (
        <p class="notice warning">{`${useView().money(order.amountDue, order.currency)} has not been paid yet.`}</p>
      )}
      <Panel title="What is in the parcel">
        {lines.length === 0 && <p class="muted">Nothing is left to ship.</p>}
        {lines.map((line) => (
          <Quantity line={line} most={line.fulfillableQuantity} value={line.fulfillableQuantity} />
        ))}
      </Panel>
      <Panel title="Tracking">
        <FieldRow>
          <Field name="carrier" label="Carrier" />
          <Field name="trackingNumber" label="Tracking number" autocomplete="off" />
        </FieldRow>
        <Field
          name="trackingUrl"
          label="Tracking link"
          type="url"
          hint="The buyer sees these details."
          autocomplete="off"
        />
      </Panel>
    </EditForm>
  )
}

export const RefundStep: FC<StepProps> = ({ order, form }) => {
  const { money } = useView()
  const action = useAddress()({})
  const isByAmount = form?.values.amount !== undefined
  const hasShipped = order.fulfillments.length > 0
  const shippingLeft = order.refunds.reduce(
    (left, { status, shipping }) => (status === 'failed' ? left : left - shipping),
    order.shippingMethod.total,
  )
  const lines = order.lines.filter(({ quantity, refundedQuantity }) => quantity > refundedQuantity)
  const isByCard = order.payments.some(({ method, status }) => method !== 'manual' && status === 'succeeded')
  const provider = providerName(order.paymentMethod)
  const byHand = isByCard && <Checkbox name="manual" label={`I will pay it back myself, not through ${provider}`} />
  return (
    <>
      <p class="notice info">
        {isByCard
          ? `The money goes back to the buyer's card or account through ${provider}. This cannot be undone.`
          : 'This records the refund. Send the money back yourself.'}
      </p>
      <Panel title="Refund items">
        <EditForm action={action} state={isByAmount ? undefined : form} submit="Refund items">
          {lines.map((line) => (
            <Quantity
              line={line}
              most={line.quantity - line.refundedQuantity}
              value={0}
              hint={`${money(line.total, order.currency)} for ${line.quantity}`}
            />
          ))}
          {shippingLeft > 0 && (
            <Checkbox name="shipping" label={`Refund the shipping (${money(shippingLeft, order.currency)})`} />
          )}
          {order.fulfillmentStatus === 'partial' && (
            <Checkbox
              name="shipped"
              label="These items have shipped"
              hint="Otherwise those that have not are refunded first."
            />
          )}
          {hasShipped && (
            <Checkbox
              name="restock"
              label="Put shipped items back in stock"
              hint="Items that have not shipped always go back on sale."
            />
          )}
          {byHand}
          <Note />
        </EditForm>
      </Panel>
      <Panel title="Or refund an amount">
        <EditForm
          action={action}
          id="by-amount"
          state={isByAmount ? form : undefined}
          submit="Refund amount"
          look="secondary"
        >
          <MoneyField
            name="amount"
            label="Amount"
            hint={`Up to ${money(order.amountPaid - order.amountRefunded, order.currency)}. The stock stays as it is.`}
            required
          />
          {byHand}
          <Note />
        </EditForm>
      </Panel>
    </>
  )
}

export const CancelStep: FC<StepProps> = ({ order, form }) => {
  const kept = order.amountPaid - order.amountRefunded
  return (
    <EditForm action={useAddress()({})} state={form} submit="Cancel order" look="danger">
      <Panel>
        <p>Items that have not shipped go back on sale. This cannot be undone.</p>
        {kept > 0 && !disputeWarning(order) && (
          <p class="notice warning">{`Canceling moves no money. Refund the ${useView().money(kept, order.currency)} afterwards.`}</p>
        )}
        {order.fulfillments.length > 0 && (
          <Checkbox name="restock" label="What was shipped has come back: restock it" />
        )}
        <Note />
      </Panel>
    </EditForm>
  )
}
