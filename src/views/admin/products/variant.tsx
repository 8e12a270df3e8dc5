import type { FC } from 'hono/jsx'
import { variantName } from '../../../domain/catalog/catalog'
import { axesOf } from '../../../domain/catalog/variant-options'
import type { CustomField } from '../../../domain/core/custom-fields'
import type { Product, Variant } from '../../../services/catalog/products/schemas'
import { Checkbox, Field, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ConfirmButton, EditForm, HistoryLink } from '../kit/actions'
import { CustomFieldsPanel } from '../kit/custom-fields'
import { CountField, SuggestingField, TaxClassField } from '../kit/fields'
import { Columns, PageHeader, Panel } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { savedPricing } from './edit'
import { LowestPriceNote, MeasurePanel } from './information'
import { EditedVersion, optionsOf, Pricing } from './parts'

type Props = {
  product: Product
  variant?: Variant
  fields: readonly CustomField[]
  form?: FormState
  conflict: boolean
}

type OptionRow = { name: string; value: string; used: string[] }

function optionRows({ product, variant }: Pick<Props, 'product' | 'variant'>): OptionRow[] {
  const own = new Map(Object.entries(variant?.options ?? {}))
  return axesOf(product.variants).map(({ name, values }) => ({ name, value: own.get(name) ?? '', used: values }))
}

const Options: FC<{ product: Product; rows: OptionRow[] }> = ({ product, rows }) => (
  <Panel
    title="Options"
    actions={
      <IfAllowed scope="catalog:write">
        <a href={useView().paths.admin('products', product.id, 'options')}>Add or rename options</a>
      </IfAllowed>
    }
  >
    {rows.length === 0 && <p class="muted">This product has no options, such as Size or Color.</p>}
    {rows.map(({ name, value, used }, index) => (
      <>
        <input type="hidden" name={`options.${index}.name`} value={name} />
        <SuggestingField name={`options.${index}.value`} label={name} value={value} suggestions={used} />
      </>
    ))}
  </Panel>
)

/** `start` is the variant itself, or the sibling that a new one starts from. */
const Details: FC<Pick<Props, 'product' | 'variant'> & { start?: Variant }> = ({ product, variant, start }) => (
  <Panel title="Details">
    <Checkbox
      name="trackStock"
      label="Track stock"
      hint="An untracked variant never sells out."
      checked={start?.trackStock ?? true}
    />
    {!variant && <CountField name="unitsInStock" label="Units in stock" />}
    <Field name="barcode" label="Barcode" value={variant?.barcode} />
    <Checkbox
      name="needsNoShipping"
      label="Needs no shipping"
      hint="Such as a service, a ticket or a download."
      checked={start?.requiresShipping === false}
    />
    <CountField name="weightGrams" label="Weight in grams" value={start?.weightGrams} />
    <TaxClassField value={start?.taxClass} />
    {variant && product.images.length > 0 && (
      <Select
        name="imageId"
        label="Image"
        value={variant.imageId}
        choices={[
          { value: '', label: "The product's first" },
          ...product.images.map(({ id, alt }, index) => ({
            value: id,
            label: `Image ${index + 1}${alt && `: ${alt}`}`,
          })),
        ]}
      />
    )}
  </Panel>
)

export const VariantPage: FC<Props> = ({ product, variant, fields, form, conflict }) => {
  const { paths, settings } = useView()
  const address = paths.admin('products', product.id, 'variants', variant?.id ?? 'new')
  const rows = optionRows({ product, variant })
  const last = product.variants.at(-1)
  const start = variant ?? (last && { ...last, sku: null })
  const saved = (stored: Variant): [string, string, string][] => [
    ...savedPricing(stored, settings),
    ...rows.map(({ name, value }, index): [string, string, string] => [`options.${index}.value`, name, value]),
    ['trackStock', 'Track stock', stored.trackStock ? 'true' : ''],
    ['needsNoShipping', 'Needs no shipping', stored.requiresShipping ? '' : 'true'],
    ['barcode', 'Barcode', stored.barcode ?? ''],
    ['weightGrams', 'Weight in grams', String(stored.weightGrams)],
    ['taxClass', 'Tax class', stored.taxClass],
  ]
  return (
    <>
      <PageHeader
        title={variant ? variantName(product.name, variant.options) : 'Add variant'}
        back={{ href: paths.admin('products', product.id), label: product.name }}
      >
        {variant && <HistoryLink subjectId={variant.id} />}
        {variant && product.variants.length > 1 && (
          <IfAllowed scope="catalog:write">
            <ConfirmButton
              action={`${address}/delete`}
              label="Delete"
              question={`Delete the variant ${optionsOf(variant)}?`}
              consequence="Orders keep their copy of it."
            />
          </IfAllowed>
        )}
      </PageHeader>
      <EditForm action={address} scope="catalog:write" state={form} submit={variant ? 'Save' : 'Add variant'}>
        {variant && <EditedVersion product={product} form={form} conflict={conflict} saved={saved(variant)} />}
        <Columns side={<Details product={product} variant={variant} start={start} />}>
          <Options product={product} rows={rows} />
          <Panel title="Price">
            <Pricing variant={start} />
            <LowestPriceNote variant={variant} />
          </Panel>
          <MeasurePanel variant={start} />
          <CustomFieldsPanel fields={fields} metadata={variant?.metadata} />
        </Columns>
      </EditForm>
    </>
  )
}
