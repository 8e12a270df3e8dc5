import type { FC } from 'hono/jsx'
import { undecidedSafeSettings } from '../../../services/core/settings/safe-settings'
import type { Dashboard } from '../../../services/dashboard/load-dashboard'
import { MOST_COUNTED } from '../../../services/dashboard/tally'
import { useView } from '../../view'
import { Empty, PageHeader, Panel } from '../kit/page'
import { Table } from '../kit/table'
import { FulfillmentBadge, PaymentBadge } from '../orders/badges'
import { Available } from '../products/parts'
import { Attention } from './attention'
import { Checklist } from './checklist'
import { FirstRunForm, type FirstRunProps } from './first-run'
import { LastBackup } from './last-backup'
import { SafeSettingsOffer } from './safe-settings'
import { PeriodPicker, Rankings, SalesFigures } from './sales'

const ToShip: FC<NonNullable<Dashboard['toShip']>> = ({ page, count }) => {
  const { paths, money } = useView()
  const all = (
    <a href={paths.to('/admin/orders', { view: 'to_ship' })}>
      {count > MOST_COUNTED ? `See all ${MOST_COUNTED}+` : `See all ${count}`}
    </a>
  )
  return (
    <Panel title="Orders to ship" actions={count > 0 && all}>
      <Table
        caption="Orders to ship"
        rows={page.data}
        empty={<Empty title="Nothing to ship" />}
        columns={[
          {
            label: 'Order',
            cell: (order) => (
              <>
                <a href={paths.admin('orders', order.id)}>{`#${order.number} ${order.shippingAddress.name}`}</a>
                {order.hasOpenWithdrawal && [' ', <FulfillmentBadge order={order} />]}
              </>
            ),
          },
          { label: 'Payment', kind: 'plain', cell: (order) => <PaymentBadge order={order} /> },
          { label: 'Total', kind: 'number', cell: ({ totals, currency }) => money(totals.total, currency) },
        ]}
      />
    </Panel>
  )
}

const LowStock: FC<{ levels: NonNullable<Dashboard['lowStock']> }> = ({ levels }) => {
  const { paths, settings } = useView()
  const all = <a href={paths.to('/admin/stock', { atMost: settings.lowStockThreshold })}>See all</a>
  return (
    <Panel title="Low stock" actions={levels.length > 0 && all}>
      <Table
        caption="Low stock"
        rows={levels}
        empty={<Empty title="Nothing is running low" />}
        columns={[
          { label: 'Variant', cell: ({ id, name }) => <a href={paths.admin('stock', id)}>{name}</a> },
          { label: 'Available', kind: 'number', cell: ({ available }) => <Available units={available} /> },
        ]}
      />
    </Panel>
  )
}

/** A new shop is asked where it is. An older one is offered what that set-up would have switched on. */
const Questions: FC<FirstRunProps> = (props) => {
  if (props.run.isDue || props.form) return <FirstRunForm {...props} />
  const offered = undecidedSafeSettings(props.run.chosen)
  return offered.length > 0 ? <SafeSettingsOffer offered={offered} /> : null
}

type Props = Dashboard & Omit<FirstRunProps, 'run'>

export const DashboardPage: FC<Props> = ({
  attention,
  firstRun,
  setup,
  sales,
  toShip,
  lowStock,
  lastBackupAt,
  ...answers
}) => (
  <>
    <PageHeader title="Home" />
    {attention.length > 0 && <Attention items={attention} />}
    {firstRun && <Questions run={firstRun} {...answers} />}
    {setup && <Checklist progress={setup} />}
    {sales && <PeriodPicker period={sales.period} />}
    {sales && <SalesFigures report={sales} />}
    <div class="pair">
      {toShip && <ToShip {...toShip} />}
      {lowStock && <LowStock levels={lowStock} />}
      {sales && <Rankings report={sales} />}
    </div>
    {lastBackupAt && <LastBackup at={lastBackupAt} />}
  </>
)
