import type { FC } from 'hono/jsx'
import type { AutomaticDiscount, Discount } from '../../services/sales/rules/schemas'
import { Field } from '../components/form'
import { useView, type View } from '../view'
import { FieldRow, LinkButton } from './kit/actions'
import { CountField, MoneyField } from './kit/fields'
import { Filter, FilterBar } from './kit/list-controls'
import { Badge, Facts, Panel } from './kit/page'
import type { Resource } from './kit/resource'
import type { Column } from './kit/table'
import { CoveragePanels, coverageOf, OfferPanel, type OfferTargets, PeriodFields, type Terms } from './offer-fields'

function offerOf({ type, percent, amount, ...terms }: Terms, { money, number }: View): string {
  if (type === 'free_shipping') return 'Free shipping'
  const share = `${number(percent ?? 0)}%`
  if (type === 'buy_x_get_y') {
    return `Buy ${terms.buyQuantity}, get ${terms.getQuantity} ${percent === 100 ? 'free' : `at ${share} off`}`
  }
  return `${type === 'percent' ? share : money(amount ?? 0)} off ${coverageOf(terms)}`
}

function usesOf({ uses, maxUses }: Discount, { number }: View): string {
  return maxUses === null ? number(uses) : `${number(uses)} of ${number(maxUses)}`
}

const Status: FC<{ discount: Terms & Partial<Discount> }> = ({
  discount: { active, startsAt, endsAt, uses = 0, maxUses },
}) => {
  if (!active) return <Badge>Off</Badge>
  if (endsAt && Date.parse(endsAt) <= Date.now()) return <Badge>Ended</Badge>
  if (maxUses && uses >= maxUses) return <Badge>Used up</Badge>
  return startsAt && Date.parse(startsAt) > Date.now() ? (
    <Badge tone="info">Scheduled</Badge>
  ) : (
    <Badge tone="good">Active</Badge>
  )
}

function termColumns(view: View): Column<Terms>[] {
  return [
    { label: 'Status', kind: 'plain', cell: (discount) => <Status discount={discount} /> },
    { label: 'Offer', kind: 'plain', cell: (discount) => offerOf(discount, view) },
    { label: 'Ends', cell: ({ endsAt }) => endsAt && view.dateTime(endsAt) },
  ]
}

export const discountResource: Resource<Discount, OfferTargets> = {
  section: 'discounts',
  title: 'Discounts',
  noun: 'discount',
  readScope: 'discounts:read',
  writeScope: 'discounts:write',
  emptyHint: 'A discount is a code that buyers type in their cart.',
  consequence: 'The code stops working. Orders that used it keep their discount.',
  nameLabel: 'Code',
  nameOf: ({ code }) => code,
  ListActions: () => <LinkButton href={useView().paths.admin('automatic-discounts')}>Automatic discounts</LinkButton>,
  Filters: () => (
    <FilterBar>
      <Filter name="q" label="Search" type="search" placeholder="Code" />
    </FilterBar>
  ),
  columns: (view) => [
    ...termColumns(view),
    { label: 'Uses', kind: 'number', cell: (discount) => usesOf(discount, view) },
  ],
  Fields: ({ item, extra }) => (
    <>
      <OfferPanel item={item}>
        <Field
          name="code"
          label="Code"
          hint="Buyers may type it in any letter case."
          value={item?.code}
          autocomplete="off"
          required
        />
      </OfferPanel>
      <Panel title="Limits">
        <FieldRow>
          <MoneyField name="minSubtotal" label="Minimum subtotal" value={item?.minSubtotal} />
          <CountField name="maxUses" label="Uses in all" value={item?.maxUses} />
          <CountField name="maxUsesPerCustomer" label="Uses for each buyer" value={item?.maxUsesPerCustomer} />
        </FieldRow>
        <PeriodFields item={item} />
      </Panel>
      <CoveragePanels item={item} targets={extra} />
    </>
  ),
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

export const automaticDiscountResource: Resource<AutomaticDiscount, OfferTargets> = {
  section: 'automatic-discounts',
  title: 'Automatic discounts',
  noun: 'automatic discount',
  readScope: 'discounts:read',
  writeScope: 'discounts:write',
  emptyHint: 'An automatic discount comes off every cart that qualifies, with no code.',
  consequence: 'Carts no longer get it. Orders keep their discount.',
  nameOf: ({ name }) => name,
  ListActions: () => <LinkButton href={useView().paths.admin('discounts')}>Discount codes</LinkButton>,
  columns: termColumns,
  Fields: ({ item, extra }) => (
    <>
      <OfferPanel item={item}>
        <Field name="name" label="Name" hint="Buyers see it in their cart and order." value={item?.name} required />
      </OfferPanel>
      <Panel title="Limits">
        <MoneyField name="minSubtotal" label="Minimum subtotal" value={item?.minSubtotal} />
        <PeriodFields item={item} />
      </Panel>
      <CoveragePanels item={item} targets={extra} />
    </>
  ),
}
