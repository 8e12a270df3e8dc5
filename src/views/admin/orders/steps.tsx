// The forms that move an order on. Each has a page of its own, which says what it will do.

import type { Child, FC } from 'hono/jsx'
import { isPostalCodeElsewhere } from '../../../domain/core/addresses/postal-regions'
import { hasStreet } from '../../../domain/sales/counter-sale'
import { disputeWarning } from '../../../domain/sales/disputes'
import { isReopenable } from '../../../domain/sales/order-states'
import { isRefundedButUnshipped } from '../../../domain/sales/settlement'
import type { Order } from '../../../services/sales/orders/schemas'
import { PostalAddress } from '../../components/address'
import { Checkbox, Field, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { InCurrency } from '../../components/in-currency'
import { useView } from '../../view'
import { EditForm, FieldRow } from '../kit/actions'
import { MoneyField } from '../kit/fields'
import { useAddress } from '../kit/list-controls'
import { Columns, Facts, PageHeader, Panel } from '../kit/page'
import { PaymentBadge } from './badges'
import { handedOver, Quantity } from './parts'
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
          ['Still due', order.amountDue > 0 && money(order.amountDue, order.currency)],
          ['Owed to the buyer', order.amountOwed > 0 && money(order.amountOwed, order.currency)],
          ['Ship to', hasStreet(order.shippingAddress) && <PostalAddress address={order.shippingAddress} />],
          [order.pickup ? 'Pickup' : 'Shipping method', order.shippingMethod.name],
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
        <InCurrency currency={order.currency}>{children}</InCurrency>
      </Columns>
    </>
  )
}

export const Note: FC = () => <TextArea name="note" label="Note for staff" rows={2} />

export const PaymentStep: FC<StepProps> = ({ order, form }) => (
  <EditForm action={useAddress()({})} state={form} submit="Record payment">
    <Panel>
      <p>For money that you have received yourself, such as by bank transfer or on delivery.</p>
      {isReopenable(order) && (
        <p class="notice warning">This order has lapsed. A payment reopens it, if its stock is still there.</p>
      )}
      <MoneyField
        name="amount"
        label="Amount"
        value={isReopenable(order) ? order.totals.total : order.amountDue}
        required
      />
      <Note />
    </Panel>
  </EditForm>
)

export const FulfillStep: FC<StepProps> = ({ order, form }) => {
  const lines = order.lines.filter(({ fulfillableQuantity }) => fulfillableQuantity > 0)
  return (
    <EditForm action={useAddress()({})} state={form} submit={order.pickup ? 'Mark as picked up' : 'Fulfill items'}>
      {order.amountDue > 0 && (
        <p class="notice warning">{`${useView().money(order.amountDue, order.currency)} has not been paid yet.`}</p>
      )}
      {order.hasOpenWithdrawal && (
        <p class="notice warning">
          The buyer has withdrawn from this order.{' '}
          <a href={useView().paths.to('/admin/withdrawals', { orderId: order.id })}>Read what they declared</a> before
          you {order.pickup ? 'hand over' : 'ship'} anything.
        </p>
      )}
      {isPostalCodeElsewhere(order.shippingAddress) && (
        <p class="notice warning">
          The postal code seems to be in another state or province. Check the address and its tax.
        </p>
      )}
      {isRefundedButUnshipped(order) && (
        <p class="notice warning">
          This order has been refunded in full. If you {order.pickup ? 'hand it over' : 'ship it'}, the buyer gets the
          items for nothing.
        </p>
      )}
      <Panel title={order.pickup ? 'What the buyer takes' : 'What is in the parcel'}>
        {lines.length === 0 && <p class="muted">Nothing is left to {order.pickup ? 'pick up' : 'ship'}.</p>}
        {lines.map((line) => (
          <Quantity line={line} most={line.fulfillableQuantity} value={line.fulfillableQuantity} />
        ))}
      </Panel>
      {!order.pickup && (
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
      )}
    </EditForm>
  )
}

export const CancelStep: FC<StepProps> = ({ order, form }) => {
  const { money } = useView()
  const kept = order.amountPaid - order.amountRefunded
  const owed =
    order.fulfillments.length > 0 ? 'what the order then shows as owed' : `the ${money(kept, order.currency)}`
  return (
    <EditForm action={useAddress()({})} state={form} submit="Cancel order" look="danger">
      <Panel>
        <p>Items that have not {order.pickup ? 'been picked up' : 'shipped'} go back on sale. This cannot be undone.</p>
        {kept > 0 && !disputeWarning(order) && (
          <p class="notice warning">{`Canceling moves no money. Refund ${owed} afterwards.`}</p>
        )}
        {order.fulfillments.length > 0 && (
          <Checkbox name="restock" label={`What was ${handedOver(order)} has come back: restock it`} />
        )}
        <Note />
      </Panel>
    </EditForm>
  )
}
