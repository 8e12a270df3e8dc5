import type { FC } from 'hono/jsx'
import type { CustomField } from '../../../domain/core/custom-fields'
import { toTypedMoney } from '../../../domain/core/typed-number'
import type { CategoryChoices } from '../../../services/catalog/categories/category-choices'
import type { Product, Variant } from '../../../services/catalog/products/schemas'
import type { Settings } from '../../../services/core/settings/schemas'
import type { FormState } from '../../components/form-state'
import { Picture } from '../../components/picture'
import { useView } from '../../view'
import { ConfirmButton, EditForm, HistoryLink, LinkButton } from '../kit/actions'
import { CustomFieldsPanel } from '../kit/custom-fields'
import { Columns, PageHeader, Panel } from '../kit/page'
import { IfAllowed, LinkIfAllowed } from '../kit/permissions'
import { SeoPanel } from '../kit/seo-panel'
import { Table } from '../kit/table'
import { TranslateLink } from '../kit/translate-link'
import { SafetyPanel } from './information'
import { DuplicateButton, VariantLinks } from './links'
import { Available, EditedVersion, Organization, optionsOf, Pricing, ProductStatus, Wording } from './parts'

const EDITED_IN_PLACE = 100

export function savedPricing(variant: Variant, settings: Settings, prefix = ''): [string, string, string][] {
  const money = (amount: number | null): string => (amount === null ? '' : toTypedMoney(amount, settings))
  return [
    [`${prefix}unitPrice`, `Price (${optionsOf(variant)})`, money(variant.unitPrice)],
    [`${prefix}compareAtPrice`, `Former price (${optionsOf(variant)})`, money(variant.compareAtPrice)],
    [`${prefix}sku`, `SKU (${optionsOf(variant)})`, variant.sku ?? ''],
  ]
}

function savedFields(product: Product, settings: Settings, form?: FormState): [string, string, string][] {
  const { categories, variants } = product
  const sameCategories = categories.map(({ id }) => id).join() === (form?.values.categoryIds ?? []).join()
  const saved: [string, string, string][] = [
    ['name', 'Name', product.name],
    ['description', 'Description', product.description],
    ['status', 'Status', product.status],
    ['discontinued', 'Discontinued', product.discontinued ? 'true' : ''],
    ['manufacturer', 'Manufacturer', product.manufacturer ?? ''],
    ['condition', 'Condition', product.condition],
    ['seoTitle', 'Search result heading', product.seoTitle ?? ''],
    ['seoDescription', 'Search result summary', product.seoDescription ?? ''],
    ['warnings', 'Warnings', product.warnings ?? ''],
    ['tags', 'Tags', product.tags.join(', ')],
  ]
  if (!sameCategories) saved.push(['categoryIds', 'Categories', categories.map(({ path }) => path).join(', ')])
  const edited = variants.filter(({ id }) => form?.values.variantIds?.includes(id))
  return [...saved, ...edited.flatMap((variant) => savedPricing(variant, settings, `variants.${variant.id}.`))]
}

const StockLink: FC<{ variant: Variant }> = ({ variant }) => (
  <span class="cluster">
    <Available units={variant.available} suffix=" available" />
    <LinkIfAllowed scope="stock:read" href={useView().paths.admin('stock', variant.id)}>
      Adjust stock
    </LinkIfAllowed>
  </span>
)

const Variants: FC<{ product: Product }> = ({ product }) => {
  const { paths, money, settings } = useView()
  const details = settings.unitPrices ? 'Unit price, weight, barcode and tax' : 'Weight, barcode and tax'
  const href = (id: string): string => paths.admin('products', product.id, 'variants', id)
  const isSingle = product.variants.length === 1
  return (
    <Panel title={isSingle ? 'Price and stock' : 'Variants'} actions={<VariantLinks product={product} />}>
      {product.variants.slice(0, EDITED_IN_PLACE).map((variant) => (
        <fieldset class={isSingle ? 'variant' : 'variant compact'} aria-label={optionsOf(variant)}>
          <input type="hidden" name="variantIds" value={variant.id} />
          <div class="panel-header">
            <a href={href(variant.id)}>
              {Object.keys(variant.options).length > 0 || !isSingle ? optionsOf(variant) : details}
            </a>
            <StockLink variant={variant} />
          </div>
          <Pricing variant={variant} prefix={`variants.${variant.id}.`} />
        </fieldset>
      ))}
      <Table
        caption="Further variants"
        rows={product.variants.slice(EDITED_IN_PLACE)}
        columns={[
          { label: 'Variant', cell: (variant) => <a href={href(variant.id)}>{optionsOf(variant)}</a> },
          { label: 'SKU', cell: ({ sku }) => sku },
          { label: 'Price', kind: 'number', cell: ({ unitPrice }) => money(unitPrice) },
          { label: 'Available', kind: 'number', cell: ({ available }) => <Available units={available} /> },
        ]}
      />
    </Panel>
  )
}

const Images: FC<{ product: Product }> = ({ product }) => (
  <Panel
    title="Images"
    actions={
      <a href={useView().paths.admin('products', product.id, 'images')}>
        {product.images.length > 0 ? 'Manage images' : 'Add images'}
      </a>
    }
  >
    {product.images.length === 0 && <p class="muted">This product has no images yet.</p>}
    {product.images.length > 0 && (
      <div class="image-strip">
        {product.images.slice(0, 12).map((image) => (
          <Picture image={image} sizes="6rem" />
        ))}
      </div>
    )}
  </Panel>
)

type Props = {
  product: Product
  categories: CategoryChoices
  fields: readonly CustomField[]
  form?: FormState
  conflict: boolean
}

export const EditProductPage: FC<Props> = ({ product, categories, fields, form, conflict }) => {
  const { paths, settings } = useView()
  return (
    <>
      <PageHeader
        title={product.name}
        back={{ href: paths.admin('products'), label: 'Products' }}
        badges={<ProductStatus product={product} />}
      >
        <LinkButton href={product.url}>View in shop</LinkButton>
        <TranslateLink kind="products" id={product.id} />
        <HistoryLink subjectId={product.id} />
        <IfAllowed scope="catalog:write">
          <DuplicateButton product={product} />
          <ConfirmButton
            action={paths.admin('products', product.id, 'delete')}
            label="Delete"
            question={`Delete ${product.name}?`}
            consequence="Its variants and images go with it. Orders keep their copy. To hide it instead, archive it."
          />
        </IfAllowed>
      </PageHeader>
      <EditForm action={paths.admin('products', product.id)} scope="catalog:write" state={form}>
        <EditedVersion product={product} form={form} conflict={conflict} saved={savedFields(product, settings, form)} />
        <input type="hidden" name="shownTags" value={product.tags.join(', ')} />
        <Columns side={<Organization product={product} categories={categories} />}>
          <Wording product={product} />
          <Images product={product} />
          <Variants product={product} />
          <SafetyPanel product={product} />
          <CustomFieldsPanel fields={fields} metadata={product.metadata} />
          <SeoPanel item={product} />
        </Columns>
      </EditForm>
    </>
  )
}
