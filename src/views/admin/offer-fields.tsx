// The parts that the forms of codes, automatic discounts and sales share.
import type { FC, PropsWithChildren } from 'hono/jsx'
import { toWallTime } from '../../domain/core/zoned-time'
import type { DiscountTargets } from '../../services/sales/rules/discount-targets'
import type { AutomaticDiscount } from '../../services/sales/rules/schemas'
import { Checkbox, Choices, Field, TextArea } from '../components/form'
import { useView } from '../view'
import { FieldRow } from './kit/actions'
import { CountField, MoneyField, PercentField } from './kit/fields'
import { Panel } from './kit/page'
import { counted } from './kit/words'

export type Terms = Omit<AutomaticDiscount, 'name'>
export type OfferTargets = { covered: DiscountTargets; given: DiscountTargets }

export const COVERED = { products: 'productIds', categories: 'categoryIds', more: 'more' }
export const GIVEN = { products: 'getProductIds', categories: 'getCategoryIds', more: 'getMore' }

export function coverageOf({ productIds, categoryIds }: Pick<Terms, 'productIds' | 'categoryIds'>): string {
  const parts = [
    productIds.length > 0 && counted(productIds.length, 'product'),
    categoryIds.length > 0 && counted(categoryIds.length, 'category', 'categories'),
  ]
  return parts.filter(Boolean).join(' and ') || 'everything'
}

export const CUTS = [
  { value: 'percent', label: 'A percentage off' },
  { value: 'fixed', label: 'An amount off' },
]
const TYPES = [
  ...CUTS,
  { value: 'buy_x_get_y', label: 'Buy X, get Y' },
  { value: 'free_shipping', label: 'Free shipping' },
]

type TargetProps = { targets: DiscountTargets; productIds?: string[]; categoryIds?: string[]; fields?: typeof COVERED }

export const TargetFields: FC<TargetProps> = ({ targets: { products, categories }, fields = COVERED, ...chosen }) => (
  <>
    {categories.length > 0 && (
      <div class="choice-grid">
        <Choices
          name={fields.categories}
          label="Categories"
          type="checkbox"
          choices={categories}
          chosen={chosen.categoryIds}
        />
      </div>
    )}
    {products.length > 0 && (
      <Choices name={fields.products} label="Products" type="checkbox" choices={products} chosen={chosen.productIds} />
    )}
    <TextArea
      name={fields.more}
      label={fields === GIVEN ? 'Add what is given' : 'Add products or categories'}
      rows={2}
      hint="One on each line: a product's exact name, SKU or id, or a category's path."
    />
  </>
)

export const PeriodFields: FC<{ item?: Pick<Terms, 'startsAt' | 'endsAt'> }> = ({ item }) => {
  const { timeZone } = useView().settings
  const wallTime = (time?: string | null): string =>
    time ? toWallTime(Date.parse(time), timeZone).replace(/:00$/, '') : ''
  return (
    <FieldRow>
      <Field name="startsAt" label={`Starts (${timeZone})`} type="datetime-local" value={wallTime(item?.startsAt)} />
      <Field name="endsAt" label={`Ends (${timeZone})`} type="datetime-local" value={wallTime(item?.endsAt)} />
    </FieldRow>
  )
}

/** The children are the field that names the discount. */
export const OfferPanel: FC<PropsWithChildren<{ item?: Terms }>> = ({ item, children }) => (
  <Panel id="offer">
    {children}
    <Choices name="type" label="Gives" type="radio" choices={TYPES} chosen={[item?.type ?? 'percent']} />
    <div class="for-buy-get">
      <FieldRow>
        <CountField name="buyQuantity" label="Items to buy" value={item?.buyQuantity} />
        <CountField name="getQuantity" label="Items given" value={item?.getQuantity} />
      </FieldRow>
      <p class="muted">The cheapest items are given. They are free, unless you enter a percentage to take off them.</p>
    </div>
    <PercentField name="percent" label="Percentage" value={item?.percent} />
    <MoneyField name="amount" label="Amount" value={item?.amount} />
    <Checkbox name="combines" label="Combines with other discounts that allow it" checked={item?.combines ?? false} />
    <Checkbox name="active" label="Switched on" checked={item?.active ?? true} />
  </Panel>
)

export const CoveragePanels: FC<{ item?: Terms; targets: OfferTargets }> = ({ item, targets }) => (
  <>
    <Panel title="Applies to">
      <p class="muted">Choose nothing for a discount on everything.</p>
      <TargetFields targets={targets.covered} productIds={item?.productIds} categoryIds={item?.categoryIds} />
    </Panel>
    <Panel title="What is given" id="given">
      <p class="muted">For "buy X, get Y". Choose nothing to give items of the kind that is bought.</p>
      <TargetFields
        fields={GIVEN}
        targets={targets.given}
        productIds={item?.getProductIds}
        categoryIds={item?.getCategoryIds}
      />
    </Panel>
  </>
)
