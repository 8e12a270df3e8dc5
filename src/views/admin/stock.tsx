import type { Child, FC } from 'hono/jsx'
import { MOVEMENT_KINDS, variantName } from '../../domain/catalog/catalog'
import type { StockLevel } from '../../services/catalog/stock/list-levels'
import type { StockMovement } from '../../services/catalog/stock/list-movements'
import type { Page } from '../../services/core/paging'
import { Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { EditForm, FieldRow, LinkButton } from './kit/actions'
import { choicesOf, SuggestingField } from './kit/fields'
import { Filter, FilterBar, NoMatches, Pager, Tabs } from './kit/list-controls'
import { Badge, Figures, PageHeader, Panel, Time } from './kit/page'
import { IfAllowed, LinkIfAllowed } from './kit/permissions'
import { Table } from './kit/table'
import { toWords } from './kit/words'
import { Available } from './products/parts'

const REASONS = ['Delivery received', 'Stock count', 'Damaged', 'Lost or stolen', 'Used in the shop']

export const StockPage: FC<{ page: Page<StockLevel> }> = ({ page }) => {
  const { paths, number, settings } = useView()
  const levels = [
    { value: '', label: 'All' },
    ...(settings.lowStockThreshold > 0 ? [{ value: String(settings.lowStockThreshold), label: 'Running low' }] : []),
    { value: '0', label: 'Sold out' },
  ]
  return (
    <>
      <PageHeader title="Stock" note="Choose a variant to adjust its stock.">
        <LinkButton href={paths.admin('stock', 'ledger')}>Ledger</LinkButton>
        <IfAllowed scope="stock:write">
          <LinkButton href={paths.to('/market/update/stock')}>Replenish</LinkButton>
        </IfAllowed>
      </PageHeader>
      <Panel>
        <Tabs name="atMost" label="Level" choices={levels} />
        <FilterBar keep={['atMost']}>
          <Filter name="q" label="Search" type="search" placeholder="Name or SKU" />
        </FilterBar>
        <Table
          caption="Stock levels"
          rows={page.data}
          empty={<NoMatches title="No stock yet">Each product that you add shows here.</NoMatches>}
          columns={[
            { label: 'Variant', cell: ({ id, name }) => <a href={paths.admin('stock', id)}>{name}</a> },
            { label: 'SKU', cell: ({ sku }) => sku },
            { label: 'In stock', kind: 'number', cell: ({ unitsInStock }) => number(unitsInStock) },
            { label: 'On order', kind: 'number', cell: ({ unitsInOrder }) => number(unitsInOrder) },
            { label: 'Available', kind: 'number', cell: ({ available }) => <Available units={available} /> },
          ]}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}

const Movements: FC<{ page: Page<StockMovement>; named?: boolean }> = ({ page, named }) => {
  const { paths, number } = useView()
  const signed = (delta: number): string => (delta === 0 ? '' : `${delta > 0 ? '+' : '−'}${number(Math.abs(delta))}`)
  const variant = ({ productName, options, variantId }: StockMovement): Child =>
    productName ? <a href={paths.admin('stock', variantId)}>{variantName(productName, options)}</a> : 'Deleted variant'
  const reason = (movement: StockMovement): Child =>
    movement.orderId ? (
      <LinkIfAllowed scope="orders:read" href={paths.admin('orders', movement.orderId)}>
        {movement.reason}
      </LinkIfAllowed>
    ) : (
      movement.reason
    )
  return (
    <>
      <Table
        caption="Stock movements"
        rows={page.data}
        empty={<NoMatches title="No movements yet">Every change in stock is recorded here.</NoMatches>}
        columns={[
          Boolean(named) && { label: 'Variant', cell: variant },
          { label: 'Time', kind: 'plain', cell: ({ at }) => <Time at={at} /> },
          { label: 'Kind', kind: 'plain', cell: ({ kind }) => <Badge>{toWords(kind)}</Badge> },
          { label: 'Reason', kind: 'plain', cell: reason },
          { label: 'By', cell: ({ actor }) => actor },
          { label: 'In stock', kind: 'number', cell: ({ delta }) => signed(delta) },
          { label: 'On order', kind: 'number', cell: ({ orderDelta }) => signed(orderDelta) },
        ]}
      />
      <Pager next={page.next} />
    </>
  )
}

export const LedgerPage: FC<{ page: Page<StockMovement> }> = ({ page }) => (
  <>
    <PageHeader title="Stock ledger" back={{ href: useView().paths.admin('stock'), label: 'Stock' }} />
    <Panel>
      <FilterBar>
        <Filter name="kind" label="Kind" choices={choicesOf(MOVEMENT_KINDS, 'Any')} />
      </FilterBar>
      <Movements page={page} named />
    </Panel>
  </>
)

export const VariantStockPage: FC<{ level: StockLevel; page: Page<StockMovement>; form?: FormState }> = ({
  level,
  page,
  form,
}) => {
  const { paths, number } = useView()
  return (
    <>
      <PageHeader title={level.name} note={level.sku} back={{ href: paths.admin('stock'), label: 'Stock' }}>
        <IfAllowed scope="catalog:read">
          <LinkButton href={paths.admin('products', level.productId)}>Product</LinkButton>
        </IfAllowed>
      </PageHeader>
      <Figures
        figures={[
          { label: 'In stock', value: number(level.unitsInStock) },
          { label: 'On order', value: number(level.unitsInOrder) },
          { label: 'Available', value: level.available === null ? 'Not tracked' : number(level.available) },
        ]}
      />
      <IfAllowed scope="stock:write">
        <Panel title="Adjust">
          <EditForm action={paths.admin('stock', level.id)} scope="stock:write" state={form} submit="Adjust stock">
            <FieldRow>
              <Field
                name="delta"
                label="Change"
                hint="12 adds twelve units; -3 removes three."
                autocomplete="off"
                required
              />
              <SuggestingField name="reason" label="Reason" suggestions={REASONS} required />
            </FieldRow>
          </EditForm>
        </Panel>
      </IfAllowed>
      <Panel title="Ledger">
        <Movements page={page} />
      </Panel>
    </>
  )
}
