import type { Child, FC } from 'hono/jsx'
import { CONDITIONS, PRODUCT_STATUSES } from '../../../domain/catalog/catalog'
import { formerPrice } from '../../../domain/storefront/offer'
import type { CategoryChoices } from '../../../services/catalog/categories/category-choices'
import type { Product, Variant } from '../../../services/catalog/products/schemas'
import { Checkbox, Choices, Field, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { FieldRow } from '../kit/actions'
import { choicesOf, MoneyField, RichTextField, SuggestingField } from '../kit/fields'
import { Badge, Facts, Panel } from '../kit/page'
import { toWords } from '../kit/words'

export const ProductStatus: FC<{ product: Product }> = ({ product }) => (
  <span class="cluster">
    <Badge
      tone={({ active: 'good', unlisted: 'attention', draft: 'info', archived: 'neutral' } as const)[product.status]}
    >
      {toWords(product.status)}
    </Badge>
    {product.discontinued && <Badge>Discontinued</Badge>}
    {product.variants.some(formerPrice) && <Badge tone="info">On sale</Badge>}
  </span>
)

export const Available: FC<{ units: number | null; suffix?: string }> = ({ units, suffix = '' }) => {
  const { number, settings } = useView()
  if (units === null) return <span class="muted">Not tracked</span>
  if (units === 0) return <Badge tone="bad">Sold out</Badge>
  return units <= settings.lowStockThreshold ? (
    <Badge tone="attention">{`${number(units)} left`}</Badge>
  ) : (
    <span>{number(units) + suffix}</span>
  )
}

export function optionsOf(variant: Variant): string {
  return Object.values(variant.options).join(' / ') || 'Default'
}

export const Wording: FC<{ product?: Product }> = ({ product }) => (
  <Panel>
    <Field name="name" label="Name" value={product?.name} required />
    <RichTextField name="description" label="Description" rows={7} value={product?.description} />
  </Panel>
)

export const Pricing: FC<{ variant?: Variant; prefix?: string }> = ({ variant, prefix = '' }) => (
  <FieldRow>
    <MoneyField name={`${prefix}unitPrice`} label="Price" value={variant?.unitPrice} required />
    <MoneyField
      name={`${prefix}compareAtPrice`}
      label="Former price"
      hint="Shown struck through."
      value={variant?.compareAtPrice}
    />
    <Field name={`${prefix}sku`} label="SKU" value={variant?.sku} autocomplete="off" />
  </FieldRow>
)

export const Organization: FC<{ product?: Product; categories: CategoryChoices; children?: Child }> = ({
  product,
  categories,
  children,
}) => {
  const chosen = product?.categories ?? []
  const others = (categories ?? []).filter(({ id }) => !chosen.some((category) => category.id === id))
  return (
    <>
      <Panel>
        <Select
          name="status"
          label="Status"
          choices={choicesOf(PRODUCT_STATUSES)}
          value={product?.status}
          hint="Shoppers see active products. They can buy an unlisted one only through its link."
        />
        <Checkbox
          name="discontinued"
          label="Discontinued"
          hint="Still shown, but no longer sold."
          checked={product?.discontinued}
        />
      </Panel>
      <Panel title="Organization">
        {chosen.length > 0 && (
          <Choices
            name="categoryIds"
            label="Categories"
            type="checkbox"
            choices={chosen.map(({ id, path }) => ({ value: id, label: path }))}
            chosen={chosen.map(({ id }) => id)}
          />
        )}
        <SuggestingField
          name="category"
          label={chosen.length > 0 ? 'Add to a category' : 'Category'}
          hint="Pick one, or type a new one such as Computers > Laptop."
          suggestions={others.map(({ path }) => path)}
        />
        <Field name="manufacturer" label="Manufacturer" value={product?.manufacturer} />
        <Select name="condition" label="Condition" choices={choicesOf(CONDITIONS)} value={product?.condition} />
        <Field
          name="tags"
          label="Tags"
          hint="Separated by commas. Search finds them."
          value={product?.tags.join(', ')}
        />
        {children}
      </Panel>
    </>
  )
}

type EditedProps = {
  product: Product
  form?: FormState
  conflict: boolean
  saved: [field: string, label: string, value: string][]
}

/**
 * The version that the form was made from. After a conflict it shows where the saved product differs from what was
 * typed and moves on to the current version, so that saving again is an informed choice.
 */
export const EditedVersion: FC<EditedProps> = ({ product, form, conflict, saved }) => {
  const typed = (field: string): string => form?.values[field]?.join(', ').replaceAll('\r\n', '\n').trim() ?? ''
  const differing = saved.filter(([field, , value]) => typed(field) !== value)
  return (
    <>
      <input type="hidden" name="version" value={form && !conflict ? typed('version') : product.version} />
      {conflict && differing.length > 0 && (
        <Panel
          title="Saved now, and replaced if you save again"
          actions={<a href={useView().url.pathname}>Discard my changes</a>}
        >
          <Facts facts={differing.map(([, label, value]) => [label, value || '(none)'])} />
        </Panel>
      )}
    </>
  )
}
