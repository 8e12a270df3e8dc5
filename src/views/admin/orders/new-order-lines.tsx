import type { FC } from 'hono/jsx'
import { limits } from '../../../domain/core/limits'
import type { StockLevel } from '../../../services/catalog/stock/list-levels'
import type { Page } from '../../../services/core/paging'
import type { OrderPreview } from '../../../services/sales/counter/schemas'
import { Field, useField } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { InCurrency } from '../../components/in-currency'
import { useView } from '../../view'
import { FieldRow, Submit } from '../kit/actions'
import { CountField, MoneyField } from '../kit/fields'
import { Badge, Empty, Panel } from '../kit/page'
import { Table } from '../kit/table'

export type DraftValues = FormState['values']

export function lineCountOf(values: DraftValues): number {
  return Math.min(Object.keys(values).filter((name) => /^lines\.\d+\.quantity$/.test(name)).length, limits.cartLines)
}

/** Carries a value of the draft to the next page, and shows its error. */
export const Kept: FC<{ name: string }> = ({ name }) => {
  const { typed, control, notes } = useField(name)
  return (
    <>
      <input type="hidden" id={control.id} name={name} value={typed?.[0] ?? ''} />
      {notes}
    </>
  )
}

type LineProps = { index: number; values: DraftValues; priced?: OrderPreview['lines'][number] }

const Line: FC<LineProps> = ({ index, values, priced }) => {
  const { money, number } = useView()
  const field = (name: string): string => `lines.${index}.${name}`
  const isCustom = !values[field('variantId')]?.[0]
  const title = isCustom ? 'Custom item' : values[field('label')]?.[0]
  return (
    <fieldset class="stack">
      <legend>
        <strong>{title}</strong>{' '}
        {priced?.problem && <Badge tone="bad">{`Only ${number(priced.available ?? 0)} available`}</Badge>}
      </legend>
      <Kept name={field('variantId')} />
      <Kept name={field('label')} />
      {isCustom && (
        <FieldRow>
          <Field name={field('name')} label="Name" />
          <Field name={field('taxClass')} label="Tax class" />
        </FieldRow>
      )}
      <FieldRow>
        <CountField name={field('quantity')} label="Quantity" />
        <MoneyField
          name={field('unitPrice')}
          label={isCustom ? 'Price' : 'Custom price'}
          hint={isCustom ? undefined : "Leave it empty for the catalog's price."}
        />
      </FieldRow>
      <div class="cluster">
        <Submit look="secondary" name="removeLine" value={String(index)}>
          Remove<span class="visually-hidden">{` ${title}`}</span>
        </Submit>
        {priced && (
          <span>{`${number(priced.quantity)} × ${money(priced.unitPrice)} = ${money(priced.quantity * priced.unitPrice)}`}</span>
        )}
      </div>
    </fieldset>
  )
}

const Matches: FC<{ products: Page<StockLevel> }> = ({ products }) => {
  const { money, number } = useView()
  return (
    <>
      <Table
        caption="Products found"
        rows={products.data}
        empty={<Empty title="No product has this name or SKU" />}
        columns={[
          { label: 'Product', cell: ({ name }) => name },
          { label: 'SKU', cell: ({ sku }) => sku },
          { label: 'Available', kind: 'number', cell: (row) => (row.available === null ? '' : number(row.available)) },
          { label: 'Price', kind: 'number', cell: ({ unitPrice }) => money(unitPrice) },
          {
            label: 'Add',
            kind: 'actions',
            cell: ({ id, name }) => (
              <Submit look="secondary" name="addVariant" value={id}>
                Add<span class="visually-hidden">{` ${name}`}</span>
              </Submit>
            ),
          },
        ]}
      />
      {products.next && <p class="muted">There are more. Type more of the name, or the SKU.</p>}
    </>
  )
}

type ItemsProps = { values: DraftValues; preview?: OrderPreview; products?: Page<StockLevel>; currency: string }

/** Its Search button is the form's first, so Enter in any field updates the page and never makes the order. */
export const Items: FC<ItemsProps> = ({ values, preview, products, currency }) => (
  <Panel title="Items" id="field-lines">
    <Field name="productSearch" label="Find a product by name or SKU" type="search" autocomplete="off" />
    <div class="cluster">
      <Submit look="secondary">Search</Submit>
      <Submit look="secondary" name="addCustomLine" value="true">
        Add custom item
      </Submit>
    </div>
    {products && <Matches products={products} />}
    {Array.from({ length: lineCountOf(values) }, (_, index) => (
      <InCurrency currency={currency}>
        <Line index={index} values={values} priced={preview?.lines[index]} />
      </InCurrency>
    ))}
  </Panel>
)
