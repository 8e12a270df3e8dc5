import type { FC } from 'hono/jsx'
import { conversionTo } from '../../../domain/core/currencies'
import { readableEmail } from '../../../domain/core/email-address'
import { discountRows } from '../../../domain/sales/applied-discounts'
import { CUSTOM_SHIPPING, NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { DISCOUNT_MESSAGES } from '../../../domain/sales/discounts'
import type { StockLevel } from '../../../services/catalog/stock/list-levels'
import type { Page } from '../../../services/core/paging'
import type { Customer } from '../../../services/people/customers/schemas'
import type { OrderPreview } from '../../../services/sales/counter/schemas'
import { AddressFields } from '../../components/address'
import { Checkbox, Choices, Field, Form, Select, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { InCurrency } from '../../components/in-currency'
import { taxNotice } from '../../components/tax-notice'
import { useView } from '../../view'
import { FieldRow, Submit } from '../kit/actions'
import { MoneyField } from '../kit/fields'
import { Columns, Facts, PageHeader, Panel } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { type DraftValues, Items, Kept } from './new-order-lines'

type Draft = { values: DraftValues; preview?: OrderPreview }

const CustomerSearch: FC<{ customers?: Page<Customer> }> = ({ customers }) => (
  <IfAllowed scope="customers:read">
    <Field name="customerSearch" label="Find a customer by name or email" type="search" autocomplete="off" />
    <div class="cluster">
      <Submit look="secondary">Find customer</Submit>
      {customers?.data.map(({ id, name, email }) => (
        <Submit look="secondary" name="chooseCustomer" value={id}>
          {`Choose ${name} (${readableEmail(email)})`}
        </Submit>
      ))}
    </div>
    {customers?.data.length === 0 && <p class="muted">No customer matches. Type the buyer's details below.</p>}
  </IfAllowed>
)

const Buyer: FC<Draft & { customers?: Page<Customer> }> = ({ values, customers }) => (
  <Panel title="Customer">
    <Kept name="customerId" />
    <Kept name="customerName" />
    {values.customerId?.[0] ? (
      <div class="cluster">
        <span>{`For the account of ${values.customerName?.[0] ?? ''}`}</span>
        <Submit look="secondary" name="dropCustomer" value="true">
          Make it a guest's order
        </Submit>
      </div>
    ) : (
      <CustomerSearch customers={customers} />
    )}
    <Field name="email" label="Email" type="email" autocomplete="off" hint="Without one, no emails are sent." />
    <p class="muted">
      A counter sale needs no address. Its tax follows the country and region below, or else your shop's state or
      province in Settings.
    </p>
    <AddressFields prefix="shippingAddress." />
    <details open={Boolean(values['billingAddress.name']?.[0] || values['billingAddress.line1']?.[0])}>
      <summary>Bill to another address</summary>
      <div class="stack">
        <AddressFields prefix="billingAddress." purpose="billing" />
      </div>
    </details>
  </Panel>
)

const Shipping: FC<Draft> = ({ values, preview }) => {
  const { money } = useView()
  const chosen = values.shippingMethodId?.[0] ?? NO_SHIPPING
  const choices = [
    { value: NO_SHIPPING, label: 'No shipping' },
    ...(preview?.shippingMethods ?? []).map(({ id, name, price }) => ({
      value: id,
      label: `${name}, ${money(price)}`,
    })),
    { value: CUSTOM_SHIPPING, label: 'Custom shipping' },
  ]
  // While the draft cannot be priced its methods are not known, and the choice must not be lost.
  if (!choices.some(({ value }) => value === chosen)) {
    choices.push({ value: chosen, label: preview ? 'A method that no longer applies' : 'As chosen before' })
  }
  return (
    <Panel title="Shipping">
      <Select name="shippingMethodId" label="Shipping method" choices={choices} />
      <details open={chosen === CUSTOM_SHIPPING}>
        <summary>Name and price of custom shipping</summary>
        <FieldRow>
          <Field name="customShipping.name" label="Shipping name" />
          <MoneyField name="customShipping.price" label="Shipping price" />
        </FieldRow>
      </details>
    </Panel>
  )
}

const Totals: FC<{ preview: OrderPreview }> = ({ preview }) => {
  const { totals, taxes, pricesIncludeTax, discountProblem } = preview
  const { money, number, t } = useView()
  const notice = taxNotice(preview, t, false)
  return (
    <>
      {notice && <p class="notice info">{notice}</p>}
      {discountProblem && <p class="notice warning">{DISCOUNT_MESSAGES[discountProblem]}</p>}
      <input type="hidden" name="expectedTotal" value={totals.total} />
      <Facts
        facts={[
          ['Subtotal', money(totals.subtotal)],
          ...discountRows(preview, 'Discount').map(({ label, amount }): [string, string] => [
            label,
            money(-amount || 0),
          ]),
          ['Shipping', totals.shipping > 0 && money(totals.shipping)],
          ...taxes.map(({ name, percent, tax }): [string, string] => [
            `${name} ${number(percent)}%${pricesIncludeTax ? ', included' : ''}`,
            money(tax),
          ]),
          ['Total', <strong>{money(totals.total)}</strong>],
        ]}
      />
    </>
  )
}

const PAYMENTS = [
  { value: 'paid', label: 'Paid now' },
  { value: 'link', label: 'Email a link to pay' },
  { value: 'later', label: 'To be paid later' },
]

/** Only for a shop that sells in further currencies, or to businesses across the EU. */
const Terms: FC = () => {
  const { currency, currencies, reverseCharge } = useView().settings
  const choices = [currency, ...currencies.map(({ code }) => code)].map((code) => ({ value: code, label: code }))
  return (
    <>
      {currencies.length > 0 && (
        <Select name="currency" label="Currency" hint="Prices that you type are in it." choices={choices} />
      )}
      {reverseCharge && <Field name="vatId" label="Buyer's VAT ID" autocomplete="off" />}
    </>
  )
}

const Payment: FC<Draft> = ({ preview }) => (
  <Panel title="Payment">
    <Field name="discountCode" label="Discount code" autocomplete="off" />
    <Terms />
    {preview && (
      <InCurrency currency={preview.currency}>
        <Totals preview={preview} />
      </InCurrency>
    )}
    <div class="cluster">
      <Submit look="secondary">Update totals</Submit>
    </div>
    <Choices type="radio" name="payment" label="How it is paid" choices={PAYMENTS} />
    <IfAllowed scope="orders:fulfill">
      <Checkbox name="fulfilled" label="The goods are handed over now" />
    </IfAllowed>
    <TextArea name="note" label="Note" hint="The buyer sees it." rows={2} />
    {preview ? (
      <Submit name="create" value="true">
        Create order
      </Submit>
    ) : (
      <p class="muted">Add items and update the totals. Then you can create the order.</p>
    )}
  </Panel>
)

type Props = { form: FormState; preview?: OrderPreview; products?: Page<StockLevel>; customers?: Page<Customer> }

export const NewOrderPage: FC<Props> = ({ form, preview, products, customers }) => {
  const { paths, settings } = useView()
  const draft = { values: form.values, preview }
  const currency = conversionTo(form.values.currency?.[0], settings)?.code ?? settings.currency
  return (
    <>
      <PageHeader title="Create order" back={{ href: paths.admin('orders'), label: 'Orders' }} />
      <Form action={paths.admin('orders', 'new')} state={form} class="stack">
        <Columns
          side={[
            <InCurrency currency={currency}>
              <Shipping {...draft} />
            </InCurrency>,
            <Payment {...draft} />,
          ]}
        >
          <Items {...draft} products={products} currency={currency} />
          <Buyer {...draft} customers={customers} />
        </Columns>
      </Form>
    </>
  )
}
