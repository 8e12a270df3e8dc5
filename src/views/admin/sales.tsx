import type { FC } from 'hono/jsx'
import type { RegularPrices } from '../../services/catalog/products/sale-prices'
import type { Product } from '../../services/catalog/products/schemas'
import type { DiscountTargets } from '../../services/sales/rules/discount-targets'
import type { Sale } from '../../services/sales/rules/sale-schemas'
import { Choices, Field } from '../components/form'
import { useView, type View } from '../view'
import { ConfirmButton } from './kit/actions'
import { MoneyField, PercentField } from './kit/fields'
import { Badge, Facts, Panel } from './kit/page'
import { IfAllowed } from './kit/permissions'
import type { Resource } from './kit/resource'
import { CUTS, coverageOf, PeriodFields, TargetFields } from './offer-fields'

const isImported = (sale?: Sale): boolean => sale?.percent === null && sale.amount === null

function offerOf(sale: Sale, { money, number }: View): string {
  if (isImported(sale)) return 'The sale prices of an imported file'
  const { percent, amount, ...covered } = sale
  return `${percent ? `${number(percent)}%` : money(amount ?? 0)} off ${coverageOf(covered)}`
}

const Status: FC<{ sale: Sale }> = ({ sale: { status } }) => {
  if (status === 'ended') return <Badge>Ended</Badge>
  return status === 'scheduled' ? <Badge tone="info">Scheduled</Badge> : <Badge tone="good">Running</Badge>
}

/** Above a product's form, which shows the regular prices. */
export const OnSaleNotice: FC<{ product: Product; regular: RegularPrices }> = ({ product, regular }) => {
  const { money, paths } = useView()
  const prices = product.variants.filter(({ id }) => regular[id]).map(({ unitPrice }) => unitPrice)
  if (prices.length === 0) return null
  return (
    <p class="notice">
      This product is in a <a href={paths.admin('sales')}>sale</a>, {new Set(prices).size > 1 ? 'from' : 'at'}{' '}
      {money(Math.min(...prices))}. The prices below are its regular ones, which return when the sale ends.
    </p>
  )
}

export const saleResource: Resource<Sale, DiscountTargets> = {
  section: 'sales',
  title: 'Sales',
  noun: 'sale',
  readScope: 'catalog:read',
  writeScope: 'catalog:write',
  emptyHint: 'A sale lowers prices for a while, shows the former price beside them, and restores it at the end.',
  consequence: 'Its products go back to their regular prices. Orders keep what they were charged.',
  nameOf: ({ name }) => name,
  columns: (view) => [
    { label: 'Status', kind: 'plain', cell: (sale) => <Status sale={sale} /> },
    { label: 'Offer', kind: 'plain', cell: (sale) => offerOf(sale, view) },
    { label: 'Starts', cell: ({ startsAt }) => view.dateTime(startsAt) },
    { label: 'Ends', cell: ({ endsAt }) => endsAt && view.dateTime(endsAt) },
  ],
  Fields: ({ item, extra }) => (
    <>
      <Panel id="offer">
        <Field name="name" label="Name" hint="Only staff see it." value={item?.name} required />
        {isImported(item) ? (
          <p class="muted">
            Each variant has its own price in this sale. To see or change them, export the products and import the file.
          </p>
        ) : (
          <>
            {' '}
            <Choices
              name="type"
              label="Takes"
              type="radio"
              choices={CUTS}
              chosen={[item?.amount ? 'fixed' : 'percent']}
            />
            <PercentField name="percent" label="Percentage" value={item?.percent} />
            <MoneyField name="amount" label="Amount" value={item?.amount} />
          </>
        )}{' '}
      </Panel>
      <Panel title="When">
        <p class="muted">Without a start, it begins now. Without an end, it runs until you end it.</p>
        <PeriodFields item={item} />
      </Panel>
      {!isImported(item) && (
        <Panel title="Applies to">
          <p class="muted">Choose nothing for a sale on everything. Where sales overlap, the lowest price holds.</p>
          <TargetFields targets={extra} productIds={item?.productIds} categoryIds={item?.categoryIds} />
        </Panel>
      )}{' '}
    </>
  ),
  Side: ({ item }) => {
    const view = useView()
    return (
      <Panel title="Summary" actions={<Status sale={item} />}>
        <Facts
          facts={[
            ['Offer', offerOf(item, view)],
            ['Created', view.date(item.createdAt)],
          ]}
        />
        {item.status === 'running' && (
          <IfAllowed scope="catalog:write">
            <ConfirmButton
              action={view.paths.admin('sales', item.id, 'end')}
              label="End now"
              question={`End ${item.name} now?`}
              consequence="Its products go back to their regular prices."
            />
          </IfAllowed>
        )}
      </Panel>
    )
  },
}
