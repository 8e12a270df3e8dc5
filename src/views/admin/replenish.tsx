import type { FC } from 'hono/jsx'
import type { LowVariant, Replenishment } from '../../services/catalog/stock/replenish-stock'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ActionButton, EditForm } from './kit/actions'
import { CountField } from './kit/fields'
import { Filter, FilterBar } from './kit/list-controls'
import { Empty, PageHeader, Panel } from './kit/page'
import { Table } from './kit/table'
import { counted } from './kit/words'

export const InvalidReplenishment: FC<{ form: FormState }> = ({ form }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Replenish stock" back={{ href: paths.admin('stock'), label: 'Stock' }} />
      <Panel>
        <EditForm action={paths.to('/market/update/stock')} state={form} submit="Replenish">
          <CountField name="threshold" label="With fewer than" />
          <CountField name="amount" label="Units to add" />
        </EditForm>
      </Panel>
    </>
  )
}

export const ReplenishPage: FC<Replenishment & { count: number; variants: LowVariant[] }> = ({
  threshold,
  amount,
  count,
  variants,
}) => {
  const { paths, number } = useView()
  return (
    <>
      <PageHeader
        title="Replenish stock"
        back={{ href: paths.admin('stock'), label: 'Stock' }}
        note={`Adds ${number(amount)} units to every tracked variant that has fewer than ${number(threshold)} and is not discontinued.`}
      >
        <ActionButton
          action={paths.to('/market/update/stock')}
          fields={{ threshold: `${threshold}`, amount: `${amount}` }}
          look="primary"
        >
          {`Replenish ${counted(count, 'variant')}`}
        </ActionButton>
      </PageHeader>
      <Panel>
        <FilterBar submit="Preview">
          <Filter name="threshold" label="With fewer than" placeholder={`${threshold}`} />
          <Filter name="amount" label="Units to add" placeholder={`${amount}`} />
        </FilterBar>
        <Table
          caption="Variants that would be replenished"
          rows={variants}
          empty={<Empty title="Nothing needs replenishing" />}
          columns={[
            { label: 'Variant', cell: ({ id, name }) => <a href={paths.admin('stock', id)}>{name}</a> },
            { label: 'SKU', cell: ({ sku }) => sku },
            { label: 'Now', kind: 'number', cell: ({ unitsInStock }) => number(unitsInStock) },
            { label: 'Afterwards', kind: 'number', cell: ({ unitsInStock }) => number(unitsInStock + amount) },
          ]}
        />
        {count > variants.length && <p class="muted">{`And ${number(count - variants.length)} more.`}</p>}
      </Panel>
    </>
  )
}
