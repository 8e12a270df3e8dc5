import type { Child, FC } from 'hono/jsx'
import type { Scope } from '../../../domain/core/access'
import { sumOf } from '../../../domain/core/shares'
import { FULFILLMENT_STATUSES, PAYMENT_STATUSES } from '../../../domain/sales/order-states'
import type { Page } from '../../../services/core/paging'
import { ORDER_VIEWS } from '../../../services/sales/orders/order-query'
import type { Order } from '../../../services/sales/orders/schemas'
import { useView } from '../../view'
import { ExportLink, LinkButton } from '../kit/actions'
import { choicesOf } from '../kit/fields'
import { Filter, FilterBar, NoMatches, Pager, Tabs, useQuery } from '../kit/list-controls'
import { PageHeader, Panel, Time } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'
import { FulfillmentBadge, PaymentBadge } from './badges'

type TableProps = { orders: Order[]; empty: Child; brief?: boolean; selectable?: boolean }

/** `brief` is for the orders of one customer. */
export const OrderTable: FC<TableProps> = ({ orders, empty, brief, selectable }) => {
  const { paths, money, number, date } = useView()
  return (
    <Table
      caption="Orders"
      rows={orders}
      empty={empty}
      select={
        selectable
          ? ({ id, number, imported }) => ({
              id,
              label: imported ? `imported order ${imported.name}` : `order #${number}`,
            })
          : undefined
      }
      columns={[
        {
          label: 'Order',
          cell: (order) => (
            <a class="unbroken" href={paths.admin('orders', order.id)}>
              {order.imported ? `${order.imported.name} (imported)` : `#${order.number}`}
            </a>
          ),
        },
        { label: 'Date', kind: 'plain', cell: ({ createdAt }) => (brief ? date(createdAt) : <Time at={createdAt} />) },
        !brief && {
          label: 'Customer',
          kind: 'plain',
          cell: ({ shippingAddress }) => shippingAddress.name || 'No customer',
        },
        { label: 'Payment', kind: 'plain', cell: (order) => <PaymentBadge order={order} /> },
        { label: 'Fulfillment', kind: 'plain', cell: (order) => <FulfillmentBadge order={order} /> },
        !brief && {
          label: 'Items',
          kind: 'number',
          cell: ({ lines }) => number(sumOf(lines, ({ quantity }) => quantity)),
        },
        { label: 'Total', kind: 'number', cell: ({ totals, currency }) => money(totals.total, currency) },
      ]}
    />
  )
}

const BULK_ACTIONS: [page: string, label: string, scope: Scope][] = [
  ['packing-slips', 'Packing slips', 'orders:read'],
  ['pick-list', 'Pick list', 'orders:read'],
  ['ship', 'Ship', 'orders:fulfill'],
  ['mark-paid', 'Mark as paid', 'orders:write'],
  ['cancel', 'Cancel orders', 'orders:write'],
]

/** Each button only opens a page, which asks before anything is changed. */
const SelectableOrders: FC<{ orders: Order[] }> = ({ orders }) => {
  const { url, paths } = useView()
  return (
    <form action={paths.admin('orders', 'packing-slips')} id="bulk" class="selection">
      {url.search && <input type="hidden" name="list" value={url.search.slice(1)} />}
      <OrderTable orders={orders} empty={null} selectable />
      <div class="bulk-actions">
        <strong data-selected role="status">
          Selected
        </strong>
        {BULK_ACTIONS.map(([page, label, scope]) => (
          <IfAllowed scope={scope}>
            <button type="submit" class="button secondary" formaction={paths.admin('orders', page)}>
              {label}
            </button>
          </IfAllowed>
        ))}
      </div>
    </form>
  )
}

export const OrderListPage: FC<{ page: Page<Order>; owesRefunds: boolean }> = ({ page, owesRefunds }) => {
  const { paths } = useView()
  const chosen = useQuery('view')
  const views = Object.keys(ORDER_VIEWS).filter((view) => view !== 'refund_owed' || owesRefunds || view === chosen)
  return (
    <>
      <PageHeader title="Orders">
        <ExportLink file="orders.csv" />
        <IfAllowed scope="orders:fulfill">
          <LinkButton href={paths.admin('orders', 'tracking')}>Import tracking</LinkButton>
        </IfAllowed>
        <IfAllowed scope="orders:write">
          <LinkButton href={paths.admin('orders', 'new')} look="primary">
            Create order
          </LinkButton>
        </IfAllowed>
      </PageHeader>
      <Panel>
        <Tabs name="view" label="Status" choices={choicesOf(views, 'All')} />
        <FilterBar keep={['view', 'customerId']}>
          <Filter name="q" label="Search" type="search" placeholder="Order, buyer or product" />
          <Filter name="from" label="From" type="date" />
          <Filter name="to" label="To" type="date" />
          <Filter name="paymentStatus" label="Payment" choices={choicesOf(PAYMENT_STATUSES, 'Any')} />
          <Filter name="fulfillmentStatus" label="Fulfillment" choices={choicesOf(FULFILLMENT_STATUSES, 'Any')} />
        </FilterBar>
        {page.data.length > 0 ? (
          <SelectableOrders orders={page.data} />
        ) : (
          <NoMatches title="No orders yet">They show here as soon as someone buys.</NoMatches>
        )}
        <Pager next={page.next} />
      </Panel>
    </>
  )
}
