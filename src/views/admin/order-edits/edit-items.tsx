import type { FC } from 'hono/jsx'
import type { ShippingOffer } from '../../../domain/sales/shipping'
import type { AddedItem } from '../../../services/sales/edits/added-items'
import { itemKey } from '../../../services/sales/edits/revise-lines'
import type { Order, OrderLine } from '../../../services/sales/orders/schemas'
import { Checkbox, Field, Form, Select, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { FieldRow, Submit } from '../kit/actions'
import { MoneyField } from '../kit/fields'
import { useAddress } from '../kit/list-controls'
import { Panel } from '../kit/page'
import { Table } from '../kit/table'
import { handedOver } from '../orders/parts'
import { TotalsPreview } from './preview'

export const QUANTITY_PREFIX = 'quantity.'

type Item = { key: string; name: string; sku: string | null; unitPrice: number; hint?: string }

type Props = {
  order: Order
  /** The items that the form adds. */
  added: AddedItem[]
  /** Undefined until staff have searched. */
  found?: AddedItem[]
  offers: ShippingOffer[]
  preview?: Order
  form: FormState
}

function itemsOf(order: Order): Item[] {
  return [...Map.groupBy(order.lines, itemKey)].map(([key, group]) => {
    const gone = group.reduce((sum, line) => sum + line.quantity - line.fulfillableQuantity, 0)
    const { name, sku, unitPrice } = group.at(-1) as OrderLine
    return {
      key,
      name,
      sku,
      unitPrice,
      hint: gone > 0 ? `Includes ${gone} ${handedOver(order)} or refunded.` : undefined,
    }
  })
}

const stockOf = ({ available }: AddedItem): string =>
  available === null ? 'Stock is not tracked' : `${available} available`

export const EditItemsForm: FC<Props> = ({ order, added, found, offers, preview, form }) => {
  const view = useView()
  const money = (amount: number): string => view.money(amount, order.currency)
  const items = [...itemsOf(order), ...added.map((level) => ({ ...level, key: level.id, hint: stockOf(level) }))]
  const methods = offers.map(({ id, name }) => ({ value: id, label: `${name}, at today's price` }))
  const current = `Keep as it is: ${order.shippingMethod.name || 'none'}, ${money(order.totals.shipping)}`
  return (
    <Form action={useAddress()({})} state={form} class="stack">
      <input type="hidden" name="expectedVersion" value={form.values.expectedVersion?.[0]} />
      <Panel title="Items">
        <p class="muted">Set a quantity to 0 to remove an item. Items that stay keep their price.</p>
        {items.map(({ key, name, sku, unitPrice, hint }) => (
          <div class="line-quantity">
            <span>
              {name}
              <br />
              <small class="muted">{[sku, money(unitPrice)].filter(Boolean).join(' · ')}</small>
            </span>
            <Field
              name={QUANTITY_PREFIX + key}
              label="Quantity"
              hint={hint}
              type="number"
              min={0}
              aria-description={name}
            />
          </div>
        ))}
      </Panel>
      <Panel title="Add an item">
        <Field name="q" label="Name or SKU" type="search" autocomplete="off" />
        <div>
          <Submit look="secondary">Find</Submit>
        </div>
        {found && (
          <Table
            caption="Items found"
            rows={found}
            empty={<p class="muted">Nothing was found.</p>}
            columns={[
              { label: 'Item', cell: ({ name, sku }) => [name, sku].filter(Boolean).join(' · ') },
              { label: 'Price', kind: 'number', cell: ({ unitPrice }) => money(unitPrice) },
              { label: 'Stock', kind: 'number', cell: stockOf },
              {
                label: 'Add',
                kind: 'actions',
                cell: ({ id, name }) => (
                  <button type="submit" class="button secondary" name="add" value={id} aria-label={`Add ${name}`}>
                    Add
                  </button>
                ),
              },
            ]}
          />
        )}
      </Panel>
      <Panel title="Shipping">
        <FieldRow>
          <Select name="shippingMethodId" label="Method" choices={[{ value: '', label: current }, ...methods]} />
          <MoneyField name="shippingPrice" label="Custom price" hint="Leave it empty for the method's price." />
        </FieldRow>
      </Panel>
      {preview && <TotalsPreview order={order} after={preview} />}
      <Panel>
        <Checkbox name="notify" label="Email the buyer" hint="If something is due, the email has a link to pay." />
        <TextArea name="note" label="Note for staff" rows={2} />
      </Panel>
      <div class="form-actions">
        <Submit look={preview ? 'secondary' : 'primary'}>Preview changes</Submit>
        {preview && (
          <Submit name="save" value="true">
            Update order
          </Submit>
        )}
      </div>
    </Form>
  )
}
