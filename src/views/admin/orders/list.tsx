import type { Child, FC } from 'hono/jsx'
import { FULFILLMENT_STATUSES, PAYMENT_STATUSES } from '../../../domain/order-states'
import { sumOf } from '../../../domain/shares'
import type { Order } from '../../../services/orders/schemas'
import type { Page } from '../../../services/paging'
import { ORDER_VIEWS } from '../../../services/reports/load-dashboard'
import { useView } from '../../view'
import { ExportLink } from '../kit/actions'
import { choicesOf } from '../kit/fields'
import { Filter, FilterBar, NoMatches, Pager, Tabs } from '../kit/list-controls'
import { PageHeader, Panel, Time } from '../kit/page'
import { Table } from '../kit/table'
import { FulfillmentBadge, PaymentBadge } from './badges'

/** `brief` is for the orders of one customer. */
export const OrderTable: FC<{ orders: Order[]; empty: Child; brief?: boolean }> = ({ orders, empty, brief }) => {
  const { paths, money, number, date } = useView()
  return (
    <Table
      caption="Orders"
      rows={orders}
      empty={empty}
      columns={[
        {
          label: 'Order',
          cell: (order) => <a class="unbroken" href={paths.admin('orders', order.id)}>{`#${order.number}`}</a>,
        },
        { label: 'Date', kind: 'plain', cell: ({ createdAt }) => (brief ? date(createdAt) : <Time at={createdAt} />) },
        !brief && { label: 'Customer', kind: 'plain', cell: ({ shippingAddress }) => shippingAddress.name },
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

export const OrderListPage: FC<{ page: Page<Order> }> = ({ page }) => (
  <>
    <PageHeader title="Orders">
      <ExportLink file="orders.csv" />
    </PageHeader>
    <Panel>
      <Tabs name="view" label="Status" choices={choicesOf(Object.keys(ORDER_VIEWS), 'All')} />
      <FilterBar keep={['view', 'customerId']}>
        <Filter name="q" label="Search" type="search" placeholder="Order number or email" />
        <Filter name="paymentStatus" label="Payment" choices={choicesOf(PAYMENT_STATUSES, 'Any')} />
        <Filter name="fulfillmentStatus" label="Fulfillment" choices={choicesOf(FULFILLMENT_STATUSES, 'Any')} />
      </FilterBar>
      <OrderTable
        orders={page.data}
        empty={<NoMatches title="No orders yet">They show here as soon as someone buys.</NoMatches>}
      />
      <Pager next={page.next} />
    </Panel>
  </>
)
