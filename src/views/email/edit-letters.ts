import type { PlacedOrder } from '../../services/sales/orders/schemas'
import type { View } from '../view'
import type { Block, Letters } from './letter'
import { destination, itemList, orderLink, receipt } from './order-blocks'

/** The order is read when the email is sent, and may have been paid by then. */
function howToPay(order: PlacedOrder, view: View): Block[] {
  const { t, url, paths } = view
  if (order.amountDue === 0) return []
  return [
    t.orderEdits.pleasePay(view.money(order.amountDue, order.currency)),
    { link: url.origin + paths.to(`/orders/${order.id}/payment`, { token: order.token }), label: t.order.payNow },
    order.holdExpiresAt ? t.mailPayBy(view.dateTime(order.holdExpiresAt)) : '',
  ]
}

export const editLetters: Letters = {
  toShoppers: {
    payment_request: ({ order }, view) => ({
      subject: view.t.orderEdits.paySubject(order.number),
      blocks: [...howToPay(order, view), ...receipt(order, view), destination(order, view), orderLink(order, view)],
    }),
    order_updated: ({ order }, view) => ({
      subject: view.t.orderEdits.updatedSubject(order.number),
      blocks: [
        view.t.orderEdits.updated,
        ...receipt(order, view),
        ...howToPay(order, view),
        order.amountOwed > 0 && view.t.orderEdits.owed(view.money(order.amountOwed, order.currency)),
        destination(order, view),
        orderLink(order, view),
      ],
    }),
    ready_for_pickup: ({ order }, view) => ({
      subject: view.t.order.pickup.readySubject(order.number),
      blocks: [
        view.t.order.pickup.comeBy,
        destination(order, view),
        itemList(
          order,
          order.lines
            .map(({ id, fulfillableQuantity }) => ({ lineId: id, quantity: fulfillableQuantity }))
            .filter(({ quantity }) => quantity > 0),
          view,
        ),
        order.amountDue > 0 && view.t.mailAmountDue(view.money(order.amountDue, order.currency)),
        orderLink(order, view),
      ],
    }),
    tracking_updated: ({ order, fulfillmentId }, view) => {
      const { t } = view
      const parcel = order.fulfillments.find(({ id }) => id === fulfillmentId)
      const tracking = [parcel?.carrier, parcel?.trackingNumber].filter(Boolean).join(' ')
      return {
        subject: t.orderEdits.trackingSubject(order.number),
        blocks: [
          t.orderEdits.tracking,
          itemList(order, parcel?.lines ?? [], view),
          tracking && t.mailTracking(tracking),
          parcel?.trackingUrl && { link: parcel.trackingUrl, label: t.mailTrack },
          orderLink(order, view),
        ],
      }
    },
  },
}
