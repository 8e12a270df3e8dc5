import type { FC } from 'hono/jsx'
import { toWallTime } from '../../domain/core/zoned-time'
import type { DiscountTargets } from '../../services/sales/rules/discount-targets'
import type { Discount } from '../../services/sales/rules/schemas'
import { Checkbox, Choices, Field, TextArea } from '../components/form'
import { useView, type View } from '../view'
import { FieldRow } from './kit/actions'
import { CountField, MoneyField, PercentField } from './kit/fields'
import { Filter, FilterBar } from './kit/list-controls'
import { Badge, Facts, Panel } from './kit/page'
import type { Resource } from './kit/resource'

const TYPES = [
  { value: 'percent', label: 'A percentage off' },
  { value: 'fixed', label: 'An amount off' },
  { value: 'free_shipping', label: 'Free shipping' },
]

function offerOf({ type, percent, amount, productIds, categoryIds }: Discount, { money, number }: View): string {
  if (type === 'free_shipping') return 'Free shipping'
  const covered = productIds.length + categoryIds.length > 0 ? 'chosen products' : 'everything'
  return `${type === 'percent' ? `${number(percent ?? 0)}%` : money(amount ?? 0)} off ${covered}`
}

function usesOf({ uses, maxUses }: Discount, { number }: View): string {
  return maxUses === null ? number(uses) : `${number(uses)} of ${number(maxUses)}`
}

const Status: FC<{ discount: Discount }> = ({ discount: { active, startsAt, endsAt, uses, maxUses } }) => {
  if (!active) return <Badge>Off</Badge>
  if (endsAt && Date.parse(endsAt) <= Date.now()) return <Badge>Ended</Badge>
  if (maxUses !== null && uses >= maxUses) return <Badge>Used up</Badge>
  return startsAt && Date.parse(startsAt) > Date.now() ? (
    <Badge tone="info">Scheduled</Badge>
  ) : (
    <Badge tone="good">Active</Badge>
  )
}

const Coverage: FC<{ item?: Discount; targets: DiscountTargets }> = ({ item, targets: { products, categories } }) => (
  <Panel title="Applies to">
    <p class="muted">Choose nothing for a discount on everything.</p>
    {categories.length > 0 && (
      <div class="choice-grid">
        <Choices
          name="categoryIds"
          label="Categories"
          type="checkbox"
          choices={categories}
          chosen={item?.categoryIds}
        />
      </div>
    )}
    {products.length > 0 && (
      <Choices name="productIds" label="Products" type="checkbox" choices={products} chosen={item?.productIds} />
    )}
    <TextArea
      name="more"
      label="Add products or categories"
      rows={2}
      hint="One on each line: a product's exact name, SKU or id, or a category's path."
    />
  </Panel>
)

export const discountResource: Resource<Discount, DiscountTargets> = {
  section: 'discounts',
  title: 'Discounts',
  noun: 'discount',
  readScope: 'discounts:read',
  writeScope: 'discounts:write',
  emptyHint: 'A discount is a code that buyers type in their cart.',
  consequence: 'The code stops working. Orders that used it keep their discount.',
  nameLabel: 'Code',
  nameOf: ({ code }) => code,
  Filters: () => (
    <FilterBar>
      <Filter name="q" label="Search" type="search" placeholder="Code" />
    </FilterBar>
  ),
  columns: (view) => [
    { label: 'Status', kind: 'plain', cell: (discount) => <Status discount={discount} /> },
    { label: 'Offer', kind: 'plain', cell: (discount) => offerOf(discount, view) },
    { label: 'Ends', cell: ({ endsAt }) => endsAt && view.dateTime(endsAt) },
    { label: 'Uses', kind: 'number', cell: (discount) => usesOf(discount, view) },
  ],
  Fields: ({ item, extra }) => {
    const { timeZone } = useView().settings
    const wallTime = (time?: string | null): string =>
      time ? toWallTime(Date.parse(time), timeZone).replace(/:00$/, '') : ''
    return (
      <>
        <Panel id="offer">
          <Field
            name="code"
            label="Code"
            hint="Buyers may type it in any letter case."
            value={item?.code}
            autocomplete="off"
            required
          />
          <Choices name="type" label="Gives" type="radio" choices={TYPES} chosen={[item?.type ?? 'percent']} />
          <PercentField name="percent" label="Percentage" value={item?.percent} />
          <MoneyField name="amount" label="Amount" value={item?.amount} />
          <Checkbox name="active" label="Switched on" checked={item?.active ?? true} />
        </Panel>
        <Panel title="Limits">
          <FieldRow>
            <MoneyField name="minSubtotal" label="Minimum subtotal" value={item?.minSubtotal} />
            <CountField name="maxUses" label="Uses in all" value={item?.maxUses} />
            <CountField name="maxUsesPerCustomer" label="Uses for each buyer" value={item?.maxUsesPerCustomer} />
          </FieldRow>
          <FieldRow>
            <Field
              name="startsAt"
              label={`Starts (${timeZone})`}
              type="datetime-local"
              value={wallTime(item?.startsAt)}
            />
            <Field name="endsAt" label={`Ends (${timeZone})`} type="datetime-local" value={wallTime(item?.endsAt)} />
          </FieldRow>
        </Panel>
        <Coverage item={item} targets={extra} />
      </>
    )
  },
  Side: ({ item }) => {
    const view = useView()
    return (
      <Panel title="Summary" actions={<Status discount={item} />}>
        <Facts
          facts={[
            ['Offer', offerOf(item, view)],
            ['Uses', usesOf(item, view)],
            ['Created', view.date(item.createdAt)],
          ]}
        />
      </Panel>
    )
  },
}
