import type { Child, FC } from 'hono/jsx'
import { sumOf } from '../../../domain/core/shares'
import { allows, isReopenable } from '../../../domain/sales/order-states'
import { providerName } from '../../../domain/sales/payment-methods'
import type { Fulfillment, Order, OrderLine } from '../../../services/sales/orders/schemas'
import type { TimelineEntry } from '../../../services/sales/orders/timeline'
import type { PaymentProblem } from '../../../services/sales/payments/schemas'
import { PostalAddress } from '../../components/address'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { LinkButton } from '../kit/actions'
import { Columns, Facts, PageHeader, Panel, Time, WithThumbnail } from '../kit/page'
import { IfAllowed, LinkIfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'
import { counted } from '../kit/words'
import { FulfillmentBadge, PaymentBadge } from './badges'
import { Disputes, Problems, stateInWords } from './problems'
import { Timeline } from './timeline'

type OfOrder = { order: Order }

export const LineName: FC<{ line: OrderLine }> = ({ line }) => {
  const progress = [
    line.sku,
    line.fulfilledQuantity > 0 && `${line.fulfilledQuantity} shipped`,
    line.refundedQuantity > 0 && `${line.refundedQuantity} refunded`,
  ]
  return (
    <WithThumbnail
      image={line.imageUrl ? { url: line.imageUrl } : undefined}
      note={progress.filter(Boolean).join(' · ')}
    >
      <LinkIfAllowed scope="catalog:read" href={useView().paths.admin('products', line.productId)}>
        {line.name}
      </LinkIfAllowed>
    </WithThumbnail>
  )
}

const Step: FC<OfOrder & { step: string; primary?: boolean; children: Child }> = ({
  order,
  step,
  primary,
  children,
}) => (
  <IfAllowed scope={step === 'fulfill' ? 'orders:fulfill' : 'orders:write'}>
    <LinkButton href={useView().paths.admin('orders', order.id, step)} look={primary ? 'primary' : 'secondary'}>
      {children}
    </LinkButton>
  </IfAllowed>
)

const Shipment: FC<{ fulfillment: Fulfillment }> = ({
  fulfillment: { lines, carrier, trackingNumber, trackingUrl, createdAt },
}) => (
  <p>
    {`${counted(
      sumOf(lines, ({ quantity }) => quantity),
      'unit',
    )} shipped ${useView().date(createdAt)}${carrier ? ` with ${carrier}` : ''} `}
    {trackingUrl ? (
      <a href={trackingUrl}>{trackingNumber ?? 'Tracking'}</a>
    ) : (
      trackingNumber && <code>{trackingNumber}</code>
    )}
  </p>
)

const Items: FC<OfOrder> = ({ order }) => {
  const { money, number } = useView()
  const hasMoreToShip = order.lines.some(({ fulfillableQuantity }) => fulfillableQuantity > 0)
  return (
    <Panel
      title="Items"
      actions={
        hasMoreToShip && (
          <Step order={order} step="fulfill" primary>
            Fulfill items
          </Step>
        )
      }
    >
      {order.fulfillments.map((fulfillment) => (
        <Shipment fulfillment={fulfillment} />
      ))}
      <Table
        caption="Items"
        rows={order.lines}
        columns={[
          { label: 'Product', cell: (line) => <LineName line={line} /> },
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

const Payment: FC<OfOrder> = ({ order }) => {
  const { money, number } = useView()
  const { totals, amountPaid, amountRefunded, amountDue } = order
  const row = (label: string, amount: number, strong = false): Child => (
    <div class={strong ? 'strong' : undefined}>
      <dt>{label}</dt>
      <dd>{money(amount, order.currency)}</dd>
    </div>
  )
  const unsettled = [...order.payments, ...order.refunds].filter(({ status }) => status !== 'succeeded')
  return (
    <Panel
      title="Payment"
      actions={
        (amountDue > 0 || isReopenable(order)) && (
          <Step order={order} step="payment">
            Record payment
          </Step>
        )
      }
    >
      <dl class="sums">
        {row('Subtotal', totals.subtotal)}
        {order.discountCode && row(`Discount (${order.discountCode})`, -totals.discount)}
        {row(`Shipping (${order.shippingMethod.name})`, totals.shipping)}
        {order.taxes.map(({ name, percent, tax }) =>
          row(`${name} ${number(percent)}%${order.pricesIncludeTax ? ', included' : ''}`, tax),
        )}
        {row('Total', totals.total, true)}
        {row(
          order.paymentMethod === 'manual' ? 'Paid' : `Paid (${providerName(order.paymentMethod)} order)`,
          amountPaid,
        )}
        {amountRefunded > 0 && row('Refunded', -amountRefunded)}
        {amountDue > 0 && row('Still due', amountDue, true)}
      </dl>
      {unsettled.map((transfer) => (
        <p class="notice warning">{`A ${'lines' in transfer ? 'refund' : 'payment'} of ${money(transfer.amount, order.currency)} ${stateInWords(transfer)}.`}</p>
      ))}
      {order.holdExpiresAt && (
        <p class="muted">
          Unless it is paid or shipped, it will be canceled on <Time at={order.holdExpiresAt} />.
        </p>
      )}
    </Panel>
  )
}

const Buyer: FC<OfOrder> = ({ order }) => {
  const { paths } = useView()
  const { customerId, email, shippingAddress, billingAddress } = order
  const account = customerId && (
    <LinkIfAllowed scope="customers:read" href={paths.admin('customers', customerId)}>
      {shippingAddress.name}
    </LinkIfAllowed>
  )
  return (
    <>
      {order.note && (
        <Panel title="Note from the buyer">
          <p class="lines">{order.note}</p>
        </Panel>
      )}
      <Panel title="Customer" actions={<a href={paths.to('/admin/orders', { q: email })}>Their orders</a>}>
        <Facts
          facts={[
            ['Name', account || `${shippingAddress.name} (guest)`],
            ['Email', email],
            ['Ship to', <PostalAddress address={shippingAddress} />],
            ['Shipping method', order.shippingMethod.name],
            ['Bill to', billingAddress ? <PostalAddress address={billingAddress} /> : 'The same address'],
          ]}
        />
      </Panel>
    </>
  )
}

type PageProps = OfOrder & { timeline: TimelineEntry[]; problems: PaymentProblem[]; form?: FormState }

export const OrderPage: FC<PageProps & { aside?: Child }> = ({ order, timeline, problems, form, aside }) => {
  const { paths } = useView()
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
        {allows(order.status, 'cancel') && (
          <Step order={order} step="cancel">
            Cancel order
          </Step>
        )}
      </PageHeader>
      <Columns side={[<Buyer order={order} />, aside]}>
        <Problems order={order} problems={problems} />
        <Items order={order} />
        <Payment order={order} />
        <Disputes order={order} />
        <Timeline order={order} entries={timeline} form={form} />
      </Columns>
    </>
  )
}
