import type { FC } from 'hono/jsx'
import { variantName } from '../../../domain/catalog/catalog'
import type { CustomField } from '../../../domain/core/custom-fields'
import { limits } from '../../../domain/core/limits'
import type { Product, Variant } from '../../../services/catalog/products/schemas'
import { Checkbox, Field, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ConfirmButton, EditForm, FieldRow, HistoryLink } from '../kit/actions'
import { CustomFieldsPanel } from '../kit/custom-fields'
import { CountField, SuggestingField, TaxClassField } from '../kit/fields'
import { Columns, PageHeader, Panel } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { savedPricing } from './edit'
import { EditedVersion, optionsOf, Pricing } from './parts'

type Props = {
  product: Product
  variant?: Variant
  fields: readonly CustomField[]
  form?: FormState
  conflict: boolean
}

/** A row for each option that any of the product's variants has, and one more for a new option. */
function optionRows({
  product,
  variant,
}: Pick<Props, 'product' | 'variant'>): { name: string; value: string; used: string[] }[] {
  const own = new Map(Object.entries(variant?.options ?? {}))
  const all = product.variants.flatMap(({ options }) => Object.entries(options))
  return [...new Set([...own.keys(), ...all.map(([name]) => name), ''])]
    .slice(0, limits.optionsPerVariant)
    .map((name) => ({
      name,
      value: own.get(name) ?? '',
      used: [...new Set(all.filter(([other]) => other === name).map(([, value]) => value))],
    }))
}

const Details: FC<Pick<Props, 'product' | 'variant'>> = ({ product, variant }) => (
  <Panel title="Details">
    <Checkbox
      name="trackStock"
      label="Track stock"
      hint="An untracked variant never sells out."
      checked={variant?.trackStock ?? true}
    />
    {!variant && <CountField name="unitsInStock" label="Units in stock" />}
    <Field name="barcode" label="Barcode" value={variant?.barcode} />
    <CountField name="weightGrams" label="Weight in grams" value={variant?.weightGrams} />
    <TaxClassField value={variant?.taxClass} />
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
  const saved = (stored: Variant): [string, string, string][] => [
    ...savedPricing(stored, settings),
    ...rows.map(({ name, value }, index): [string, string, string] => [
      `options.${index}.value`,
      name || 'Option',
      value,
    ]),
    ['trackStock', 'Track stock', stored.trackStock ? 'true' : ''],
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
        <Columns side={<Details product={product} variant={variant} />}>
          <Panel title="Options">
            <p class="muted">
              What sets this variant apart, such as Size and M. An option without a value is left out.
            </p>
            {rows.map(({ name, value, used }, index) => (
              <FieldRow>
                <Field name={`options.${index}.name`} label={`Option ${index + 1}`} value={name} />
                <SuggestingField
                  name={`options.${index}.value`}
                  label={`Value of option ${index + 1}`}
                  value={value}
                  suggestions={used}
                />
              </FieldRow>
            ))}
          </Panel>
          <Panel title="Price">
            <Pricing variant={variant} />
          </Panel>
          <CustomFieldsPanel fields={fields} metadata={variant?.metadata} />
        </Columns>
      </EditForm>
    </>
  )
}
