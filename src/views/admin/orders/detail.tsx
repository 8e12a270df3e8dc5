import type { Child, FC } from 'hono/jsx'
import { sumOf } from '../../../domain/core/shares'
import { hasStreet } from '../../../domain/sales/counter-sale'
import { isRefundedButUnshipped } from '../../../domain/sales/settlement'
import type { Fulfillment } from '../../../services/sales/orders/schemas'
import type { TimelineEntry } from '../../../services/sales/orders/timeline'
import type { PaymentProblem } from '../../../services/sales/payments/schemas'
import { PostalAddress } from '../../components/address'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { LinkButton } from '../kit/actions'
import { Badge, Columns, Facts, PageHeader, Panel, Time } from '../kit/page'
import { IfAllowed, LinkIfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'
import { counted } from '../kit/words'
import { ReturnPanels } from '../returns/panels'
import { WithdrawalPanel } from '../returns/withdrawals'
import { FulfillmentBadge, PaymentBadge } from './badges'
import { ImportedPanel } from './imported'
import { MoreMenu } from './more-menu'
import { LineName, type OfOrder, Step } from './parts'
import { PaymentPanel } from './payment-panel'
import { Disputes, Problems } from './problems'
import { Timeline } from './timeline'

const Shipment: FC<{ fulfillment: Fulfillment; isPickup: boolean; isImported: boolean }> = ({
  isImported,
  isPickup,
  fulfillment: { id, orderId, lines, carrier, trackingNumber, trackingUrl, createdAt },
}) => (
  <p>
    {`${counted(
      sumOf(lines, ({ quantity }) => quantity),
      'unit',
    )} ${isPickup ? 'picked up' : 'shipped'} ${useView().date(createdAt)}${carrier ? ` with ${carrier}` : ''} `}
    {trackingUrl ? (
      <a href={trackingUrl}>{trackingNumber ?? 'Tracking'}</a>
    ) : (
      trackingNumber && <code>{trackingNumber}</code>
    )}
    {!isPickup && !isImported && (
      <IfAllowed scope="orders:fulfill">
        {' · '}
        <a href={useView().paths.admin('orders', orderId, 'fulfillments', id)}>Edit tracking</a>
      </IfAllowed>
    )}
  </p>
)

const Items: FC<OfOrder> = ({ order }) => {
  const { money, number } = useView()
  const isReady = order.pickup?.readyAt !== null
  const hasMoreToShip = order.lines.some(({ fulfillableQuantity }) => fulfillableQuantity > 0)
  return (
    <Panel
      title="Items"
      actions={
        hasMoreToShip && (
          <div class="actions">
            {order.pickup && (
              <Step order={order} step="ready" primary={!isReady}>
                {isReady ? 'Remind the buyer' : 'Ready for pickup'}
              </Step>
            )}
            <Step order={order} step="fulfill" primary={isReady && !isRefundedButUnshipped(order)}>
              {order.pickup ? 'Mark as picked up' : 'Fulfill items'}
            </Step>
          </div>
        )
      }
    >
      {order.fulfillments.map((fulfillment) => (
        <Shipment isImported={Boolean(order.imported)} fulfillment={fulfillment} isPickup={order.pickup !== null} />
      ))}
      <Table
        caption="Items"
        rows={order.lines}
        columns={[
          {
            label: 'Product',
            cell: (line) => (
              <LineName line={line} isPickup={order.pickup !== null} isCanceled={order.status === 'canceled'} />
            ),
          },
          { label: 'Price', kind: 'number', cell: ({ unitPrice }) => money(unitPrice, order.currency) },
          { label: 'Quantity', kind: 'number', cell: ({ quantity }) => number(quantity) },
          {
            label: 'Amount',
            kind: 'number',
            cell: ({ unitPrice, quantity }) => money(unitPrice * quantity, order.currency),
          },
        ]}
      />
    </Panel>
  )
}

const Buyer: FC<OfOrder> = ({ order }) => {
  const { paths } = useView()
  const { customerId, email, shippingAddress, billingAddress } = order
  const name = shippingAddress.name || email || 'No customer'
  const isShipped = hasStreet(shippingAddress)
  const account = customerId && (
    <LinkIfAllowed scope="customers:read" href={paths.admin('customers', customerId)}>
      {name}
    </LinkIfAllowed>
  )
  return (
    <>
      {order.note && (
        <Panel title="Note from the buyer">
          <p class="lines">{order.note}</p>
        </Panel>
      )}
      <Panel title="Customer" actions={email && <a href={paths.to('/admin/orders', { q: email })}>Their orders</a>}>
        <Facts
          facts={[
            ['Name', account || (email ? `${name} (guest)` : name)],
            ['Email', email],
            ['Ship to', isShipped && <PostalAddress address={shippingAddress} />],
            ['Phone', !isShipped && shippingAddress.phone],
            [order.pickup ? 'Pickup' : 'Shipping method', order.shippingMethod.name],
            ['Pickup address', order.pickup?.address && <p class="lines">{order.pickup.address}</p>],
            ['Bill to', billingAddress ? <PostalAddress address={billingAddress} /> : isShipped && 'The same address'],
          ]}
        />
        {!order.imported && (
          <IfAllowed scope="orders:write">
            <p>
              <a href={paths.admin('orders', order.id, 'details')}>Edit details</a>
            </p>
          </IfAllowed>
        )}
      </Panel>
    </>
  )
}

const CancelAdvice: FC<OfOrder> = ({ order }) => (
  <Panel
    title="Refunded, but still open"
    actions={
      <Step order={order} step="cancel" primary>
        Cancel order
      </Step>
    }
  >
    <p>All of the payment has been refunded. Cancel the order to put its remaining items back on sale.</p>
  </Panel>
)

const ImportedOrderPage: FC<OfOrder> = ({ order }) => (
  <>
    <PageHeader
      title={`Order ${order.imported?.name}`}
      back={{ href: useView().paths.admin('orders'), label: 'Orders' }}
      badges={[<Badge tone="info">Imported</Badge>, <PaymentBadge order={order} />, <FulfillmentBadge order={order} />]}
      note={<Time at={order.createdAt} />}
    />
    <Columns side={[<Buyer order={order} />]}>
      <Items order={order} />
      <ImportedPanel order={order} />
    </Columns>
  </>
)

type PageProps = OfOrder & { timeline: TimelineEntry[]; problems: PaymentProblem[]; form?: FormState }

export const OrderPage: FC<PageProps & { aside?: Child }> = ({ order, timeline, problems, form, aside }) => {
  const { paths } = useView()
  if (order.imported) return <ImportedOrderPage order={order} />
  return (
    <>
      <PageHeader
        title={`Order #${order.number}`}
        back={{ href: paths.admin('orders'), label: 'Orders' }}
        badges={[<PaymentBadge order={order} />, <FulfillmentBadge order={order} />]}
        note={<Time at={order.createdAt} />}
      >
        <LinkButton href={paths.admin('orders', order.id, 'invoice')}>Invoice</LinkButton>
        {order.amountPaid > order.amountRefunded && (
          <Step order={order} step="refund">
            Refund
          </Step>
        )}
        <MoreMenu order={order} />
      </PageHeader>
      <Columns side={[<Buyer order={order} />, aside]}>
        <Problems order={order} problems={problems} />
        {isRefundedButUnshipped(order) && <CancelAdvice order={order} />}
        <WithdrawalPanel orderId={order.id} timeline={timeline} />
        <ReturnPanels order={order} />
        <Items order={order} />
        <PaymentPanel order={order} />
        <Disputes order={order} />
        <Timeline order={order} entries={timeline} form={form} />
      </Columns>
    </>
  )
}
