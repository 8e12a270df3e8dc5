import type { FC } from 'hono/jsx'
import type { CustomField } from '../../../domain/core/custom-fields'
import type { CategoryChoices } from '../../../services/catalog/categories/category-choices'
import { Field } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm, FieldRow } from '../kit/actions'
import { CustomFieldsPanel } from '../kit/custom-fields'
import { CountField } from '../kit/fields'
import { useAddress } from '../kit/list-controls'
import { Columns, PageHeader, Panel } from '../kit/page'
import { SeoPanel } from '../kit/seo-panel'
import { SafetyPanel } from './information'
import { Organization, Pricing, Wording } from './parts'

const EXAMPLES = [
  ['Size', 'S, M, L'],
  ['Color', 'Red, Blue'],
  ['Material', 'Wool, Linen'],
]

type Props = { categories: CategoryChoices; fields: readonly CustomField[]; form?: FormState }

export const AddProductPage: FC<Props> = ({ categories, fields, form }) => (
  <>
    <PageHeader title="Add product" back={{ href: useView().paths.admin('products'), label: 'Products' }} />
    <EditForm action={useAddress()({})} scope="catalog:write" state={form} submit="Add product">
      <Columns
        side={
          <Organization categories={categories}>
            <Field name="productId" label="Product id" hint="Leave it empty to have one made." autocomplete="off" />
          </Organization>
        }
      >
        <Wording />
        <SafetyPanel />
        <Panel title="Price and stock">
          <Pricing />
          <CountField name="unitsInStock" label="Units in stock" />
        </Panel>
        <Panel title="Options">
          <p class="muted">
            For a product that comes in sizes, colors or the like. Each combination becomes a variant with the price and
            stock above, which you can change afterwards.
          </p>
          {EXAMPLES.map(([name, values], index) => (
            <FieldRow>
              <Field name={`options.${index}.name`} label={`Option ${index + 1}`} placeholder={`Such as ${name}`} />
              <Field
                name={`options.${index}.values`}
                label={`Values of option ${index + 1}`}
                placeholder={`Such as ${values}`}
              />
            </FieldRow>
          ))}
        </Panel>
        <CustomFieldsPanel fields={fields} />
        <SeoPanel />
      </Columns>
    </EditForm>
  </>
)
