import type { FC } from 'hono/jsx'
import { hasStreet } from '../../../domain/sales/counter-sale'
import type { Fulfillment, Order } from '../../../services/sales/orders/schemas'
import { AddressFields } from '../../components/address'
import { Checkbox, Field, Select, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ActionButton, EditForm, FieldRow } from '../kit/actions'
import { MoneyField } from '../kit/fields'
import { useAddress } from '../kit/list-controls'
import { Panel } from '../kit/page'
import { Secret } from '../kit/secret'
import { TotalsPreview } from './preview'

type DetailsProps = {
  order: Order
  form?: FormState
  preview?: Order
  asksForShipping: boolean
  pickups: { id: string; name: string }[]
}

export const DetailsForm: FC<DetailsProps> = ({ order, form, preview, asksForShipping, pickups }) => (
  <EditForm action={useAddress()({})} state={form} submit={preview ? 'Save with the new total' : 'Save'}>
    <input type="hidden" name="expectedVersion" value={form?.values.expectedVersion?.[0] ?? order.version} />
    {preview && (
      <>
        <p class="notice warning" role="alert">
          This address changes the total. Nothing is saved until you confirm it below.
        </p>
        <TotalsPreview order={order} after={preview} />
      </>
    )}
    <Panel title="Contact">
      <Field name="email" label="Email" type="email" value={order.email} autocomplete="off" />
      <Checkbox
        name="revokeLinks"
        label="Revoke the links to this order"
        hint="Tick this if its emails went to someone else. The buyer is emailed a new link."
      />
      <TextArea name="note" label="Note from the buyer" value={order.note} rows={2} />
    </Panel>
    <Panel title="Shipping address">
      <AddressFields
        prefix="shippingAddress."
        address={order.shippingAddress}
        purpose={hasStreet(order.shippingAddress) ? 'shipping' : 'billing'}
      />
      {!hasStreet(order.shippingAddress) && <p class="muted">Leave the street empty if nothing is to be shipped.</p>}
      {asksForShipping && (
        <MoneyField
          name="shippingPrice"
          label="Custom shipping price"
          hint="Leave it empty to use your shipping methods."
        />
      )}
    </Panel>
    {pickups.length > 0 && order.status === 'open' && (
      <Panel title="Pickup">
        <Select
          name="shippingMethodId"
          label="Change to a pickup"
          choices={[{ value: '', label: 'No change' }, ...pickups.map(({ id, name }) => ({ value: id, label: name }))]}
        />
        {order.pickup && <p class="muted">To ship this order instead, enter a shipping address above.</p>}
      </Panel>
    )}
    <Panel title="Billing address">
      <p class="muted">Leave it empty to bill the shipping address. An invoice that has been issued stays as it is.</p>
      <AddressFields prefix="billingAddress." address={order.billingAddress} purpose="billing" />
    </Panel>
    <Checkbox name="notify" label="Email the buyer about this change" />
  </EditForm>
)

export const TrackingForm: FC<{ shipment: Fulfillment; form?: FormState }> = ({ shipment, form }) => (
  <EditForm action={useAddress()({})} state={form}>
    <Panel title={`Shipped on ${useView().date(shipment.createdAt)}`}>
      <FieldRow>
        <Field name="carrier" label="Carrier" value={shipment.carrier} />
        <Field name="trackingNumber" label="Tracking number" value={shipment.trackingNumber} autocomplete="off" />
      </FieldRow>
      <Field name="trackingUrl" label="Tracking link" type="url" value={shipment.trackingUrl} autocomplete="off" />
      <Checkbox name="notify" label="Email the new details to the buyer" />
    </Panel>
  </EditForm>
)

export const PaymentLinkPanel: FC<{ order: Order; url?: string }> = ({ order, url }) => {
  const action = useAddress()({})
  if (order.amountDue === 0) return <p class="notice info">Nothing is due on this order.</p>
  return (
    <Panel title={`${useView().money(order.amountDue, order.currency)} is due`}>
      <p>
        The link lets the buyer pay what is due in any way that your shop offers. It also shows the order, so give it
        only to them.
      </p>
      {url && <Secret value={url} />}
      <div class="cluster">
        {order.email && (
          <ActionButton action={action} look="primary" fields={{ notify: 'true' }}>
            {`Email the link to ${order.email}`}
          </ActionButton>
        )}
        {!url && <ActionButton action={action}>Show the link to copy</ActionButton>}
      </div>
    </Panel>
  )
}
