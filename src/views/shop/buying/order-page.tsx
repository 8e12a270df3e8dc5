import type { FC } from 'hono/jsx'
import { readableEmail } from '../../../domain/core/email-address'
import { isAwaitingBank, isUncommitted } from '../../../domain/sales/card-payment'
import { hasStreet } from '../../../domain/sales/counter-sale'
import { shownNumber } from '../../../domain/sales/imported-orders'
import type { PaymentChoice } from '../../../domain/sales/payment-methods'
import { refundToCome } from '../../../domain/sales/settlement'
import type { StoredDocument } from '../../../services/sales/books/stored-document'
import type { Cart } from '../../../services/sales/cart/schemas'
import type { Fulfillment, Order } from '../../../services/sales/orders/schemas'
import { PostalAddress } from '../../components/address'
import { Form } from '../../components/form'
import { DocumentList } from '../../documents/document-list'
import { useView } from '../../view'
import { LineList } from './lines'
import { OrderProgress } from './order-status'
import { paymentMethodName } from './payment-method-name'
import { handoverWords, PickupCard } from './pickup'
import { Returns } from './returns'
import { Totals } from './totals'

/** The token is there only if the visitor came with it. A customer reaches their own orders without. */
type Props = { order: Order; token?: string; hasCart?: boolean; canPayOnline?: boolean }

/** Asks twice, since a canceled order cannot be brought back. */
const CancelOrder: FC<Props> = ({ order, token }) => {
  const { paths, t } = useView()
  return (
    <details class="cancel-order">
      <summary>{t.order.cancel}</summary>
      <Form action={paths.to(`/orders/${order.id}/cancel`, { token })} repeatable>
        <p>{t.order.cancelWarning}</p>
        <button type="submit" class="button secondary">
          {t.order.confirmCancel}
        </button>
      </Form>
    </details>
  )
}

const PaymentDue: FC<Props> = ({ order, token, hasCart, canPayOnline }) => {
  const { paths, t, money, dateTime } = useView()
  if (isAwaitingBank(order)) {
    return <p class="notice info">{t.order.paymentUnderWay}</p>
  }
  return (
    <section class="card due">
      <h2>{t.order.toPay(money(order.amountDue, order.currency))}</h2>
      {order.payments.at(-1)?.status === 'failed' && <p class="field-error">{t.order.paymentFailed}</p>}
      {order.paymentMethod === 'manual' ? (
        <>
          {order.paymentInstructions && <p class="as-typed">{order.paymentInstructions}</p>}
          <p>{t.order.reference(order.number)}</p>
          {canPayOnline && (
            <p>
              <a class="button secondary" href={paths.to(`/orders/${order.id}/payment`, { token })}>
                {t.order.payNow}
              </a>
            </p>
          )}
        </>
      ) : (
        <Form action={paths.to(`/orders/${order.id}/pay`, { token })} class="actions" repeatable>
          <button type="submit" class="button">
            {t.order.payNow}
          </button>
          {hasCart && (
            <a class="button secondary" href={paths.to('/checkout')}>
              {t.order.changeOrPayOtherwise}
            </a>
          )}
        </Form>
      )}
      {order.holdExpiresAt && <p class="hint">{t.order.heldUntil(dateTime(order.holdExpiresAt))}</p>}
      {isUncommitted(order) && <CancelOrder order={order} token={token} />}
    </section>
  )
}

const Shipment: FC<{ order: Order; shipment: Fulfillment }> = ({ order, shipment }) => {
  const { t, date } = useView()
  const { carrier, trackingNumber, trackingUrl } = shipment
  return (
    <section class="card">
      <h2>{handoverWords(order, t.order).on(date(shipment.createdAt))}</h2>
      <ul class="plain-list muted">
        {shipment.lines.map(({ lineId, quantity }) => (
          <li>{`${quantity} × ${order.lines.find(({ id }) => id === lineId)?.name}`}</li>
        ))}
      </ul>
      {(carrier || trackingNumber) && (
        <p>
          {carrier}{' '}
          {trackingNumber && [carrier && '· ', `${t.order.trackingNumber}: `, <strong>{trackingNumber}</strong>]}
        </p>
      )}
      {trackingUrl && (
        <a class="button secondary" href={trackingUrl} rel="noreferrer">
          {t.order.track}
        </a>
      )}
    </section>
  )
}

type Paid = { order: Order /** Undefined if the shop no longer offers it. */; payment?: PaymentChoice }

const Details: FC<Paid> = ({ order, payment }) => {
  const { t } = useView()
  const facts = [
    [t.order.shipTo, hasStreet(order.shippingAddress) && <PostalAddress address={order.shippingAddress} />],
    [t.order.billTo, order.billingAddress && <PostalAddress address={order.billingAddress} />],
    [t.checkout.contact, readableEmail(order.email)],
    [order.pickup ? t.order.pickup.title : t.checkout.shippingMethod, order.shippingMethod.name],
    [
      t.checkout.payment,
      !order.imported &&
        (order.paymentMethodName ?? paymentMethodName(payment ?? { id: order.paymentMethod }, useView())),
    ],
    [t.order.yourNote, order.note],
  ]
  return (
    <section class="card">
      <h2>{t.order.details}</h2>
      <dl class="order-facts">
        {facts
          .filter(([, value]) => value)
          .map(([label, value]) => (
            <div>
              <dt>{label}</dt>
              <dd class="as-typed">{value}</dd>
            </div>
          ))}
      </dl>
    </section>
  )
}

type PageProps = Omit<Props, 'hasCart'> &
  Paid & { cart?: Cart; canAskForReturn?: boolean; documents?: StoredDocument[] }

export const OrderPage: FC<PageProps> = ({
  order,
  payment,
  token,
  cart,
  documents = [],
  canAskForReturn,
  canPayOnline,
}) => {
  const { paths, t, date, money } = useView()
  const canReturnToCart = order.status === 'canceled' && cart && !cart.orderId && cart.lines.length > 0
  const title = t.order.title(shownNumber(order))
  const awaitsCard = order.paymentMethod !== 'manual' && order.amountDue > 0
  const isFresh =
    order.status === 'open' && order.fulfillments.length === 0 && order.amountRefunded === 0 && !awaitsCard
  const isRefundToCome = refundToCome(order) > 0
  const placedOn = t.order.placedOn(date(order.createdAt))
  return (
    <div class="buying">
      <div class="heading-row">
        <div>
          <h1>{isFresh ? t.order.thanks : title}</h1>
          <p class="hint">{isFresh ? `${title} · ${placedOn}` : placedOn}</p>
        </div>
        <a href={paths.products()}>{t.cart.keepShopping}</a>
      </div>
      <div class="with-summary">
        <div class="stack">
          {(!order.imported || order.status === 'canceled') && <OrderProgress order={order} />}
          {isRefundToCome && <p class="notice info">{t.order.refundToCome(money(order.amountOwed, order.currency))}</p>}
          {order.amountDue > 0 && (
            <PaymentDue
              canPayOnline={canPayOnline}
              order={order}
              token={token}
              hasCart={cart?.unpaidOrder?.id === order.id}
            />
          )}
          {canReturnToCart && (
            <p>
              <a class="button" href={paths.to('/cart')}>
                {t.checkout.backToCart}
              </a>
            </p>
          )}
          <PickupCard order={order} />
          <Returns order={order} />
          {order.fulfillments.map((shipment) => (
            <Shipment order={order} shipment={shipment} />
          ))}
          <Details order={order} payment={payment} />
          <DocumentList documents={documents} reader={{ token }} />
        </div>
        <section class="summary">
          <h2>{t.cart.summary}</h2>
          <LineList of={order} />
          <Totals of={order} />
          {documents.length === 0 && !order.imported && (
            <a class="button secondary wide" href={paths.to(`/orders/${order.id}/invoice`, { token })}>
              {t.invoice.proForma}
            </a>
          )}
          {canAskForReturn && (
            <a class="button secondary wide" href={paths.to(`/orders/${order.id}/returns`, { token })}>
              {t.order.returns.ask}
            </a>
          )}
          {token && <p class="hint">{t.order.keepLink}</p>}
        </section>
      </div>
    </div>
  )
}
