import type { FC } from 'hono/jsx'
import { axesOf, type OptionAxis } from '../../../domain/catalog/variant-options'
import type { Product } from '../../../services/catalog/products/schemas'
import { Field } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ConfirmButton, EditForm, FieldRow } from '../kit/actions'
import { Mover } from '../kit/mover'
import { Columns, PageHeader, Panel } from '../kit/page'
import { Table } from '../kit/table'
import { optionsOf } from './parts'

type OptionProps = { address: string; axis: OptionAxis; id: string; form?: FormState }

const Option: FC<OptionProps> = ({ address, axis: { name, values }, id, form }) => (
  <Panel
    title={name}
    actions={
      <ConfirmButton
        action={`${address}/remove`}
        fields={{ name }}
        label="Remove"
        question={`Remove the option ${name}?`}
      />
    }
  >
    <p>{values.join(', ')}</p>
    <EditForm action={`${address}/rename`} id={id} state={form} submit="Rename" look="secondary">
      <input type="hidden" name="name" value={name} />
      <Field name="newName" label={`New name for ${name}`} value={name} required />
    </EditForm>
  </Panel>
)

const Order: FC<{ product: Product }> = ({ product: { id, variants } }) => {
  const { paths } = useView()
  const address = (variantId: string): string => paths.admin('products', id, 'variants', variantId)
  return (
    <Panel title="Order of variants">
      <p class="muted">Shoppers see the values in this order.</p>
      <Table
        caption="Variants"
        rows={[...variants.entries()]}
        columns={[
          { label: 'Variant', cell: ([, variant]) => <a href={address(variant.id)}>{optionsOf(variant)}</a> },
          {
            label: 'Move',
            kind: 'actions',
            cell: ([position, variant]) => (
              <Mover
                action={`${address(variant.id)}/move`}
                id={variant.id}
                name={optionsOf(variant)}
                position={position}
                count={variants.length}
              />
            ),
          },
        ]}
      />
    </Panel>
  )
}

/** `form` is that of the named `option`, or else of a new one. */
export const OptionsPage: FC<{ product: Product; form?: FormState; option?: string }> = ({ product, form, option }) => {
  const { paths } = useView()
  const address = paths.admin('products', product.id, 'options')
  const axes = axesOf(product.variants)
  const existing = axes.map((axis, index) => (
    <Option address={address} axis={axis} id={`option-${index}`} form={axis.name === option ? form : undefined} />
  ))
  return (
    <>
      <PageHeader title="Options" back={{ href: paths.admin('products', product.id), label: product.name }} />
      <Columns side={existing}>
        <Panel title="Add an option">
          <p class="muted">
            What you have now gets the first value, and keeps its SKUs and stock. Each further value adds variants with
            the same prices and no stock.
          </p>
          <EditForm
            action={address}
            state={axes.some(({ name }) => name === option) ? undefined : form}
            submit="Add option"
          >
            <FieldRow>
              <Field name="name" label="Option" hint="Such as Color." required />
              <Field name="values" label="Values" hint="Separated by commas: Black, Blue." required />
            </FieldRow>
          </EditForm>
        </Panel>
        {product.variants.length > 1 && <Order product={product} />}
      </Columns>
    </>
  )
}
