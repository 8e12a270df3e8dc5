import type { Child, FC } from 'hono/jsx'
import { sumOf } from '../../../domain/core/shares'
import { FULFILLMENT_STATUSES, PAYMENT_STATUSES } from '../../../domain/sales/order-states'
import type { Page } from '../../../services/core/paging'
import { ORDER_VIEWS } from '../../../services/dashboard/load-dashboard'
import type { Order } from '../../../services/sales/orders/schemas'
import { Form } from '../../components/form'
import { useView } from '../../view'
import { ExportLink, Question, Submit } from '../kit/actions'
import { choicesOf } from '../kit/fields'
import { Filter, FilterBar, NoMatches, Pager, Tabs } from '../kit/list-controls'
import { PageHeader, Panel, Time } from '../kit/page'
import { useCan } from '../kit/permissions'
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
      select={selectable ? ({ id, number }) => ({ id, label: `order #${number}` }) : undefined}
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

const CancelableOrders: FC<{ orders: Order[] }> = ({ orders }) => {
  const { url } = useView()
  return (
    <Form action={url.pathname + url.search} id="bulk" class="selection">
      <OrderTable orders={orders} empty={null} selectable />
      <div class="bulk-actions">
        <strong data-selected role="status">
          Selected
        </strong>
        <Question
          label="Cancel orders"
          question="Cancel the selected orders?"
          consequence="Items that have not shipped go back on sale, and the buyers are told. Nothing is refunded. This cannot be undone."
        >
          <Submit look="danger">Cancel orders</Submit>
        </Question>
      </div>
    </Form>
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
      {useCan('orders:write') && page.data.length > 0 ? (
        <CancelableOrders orders={page.data} />
      ) : (
        <OrderTable
          orders={page.data}
          empty={<NoMatches title="No orders yet">They show here as soon as someone buys.</NoMatches>}
        />
      )}
      <Pager next={page.next} />
    </Panel>
  </>
)
