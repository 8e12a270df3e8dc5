import { NO_SHIPPING } from '../../domain/sales/counter-sale'
import { hasLapsed } from '../../domain/sales/order-states'
import type { EmailContent } from '../../services/messaging/email/emails'
import type { View } from '../view'
import type { Letter } from './letter'
import { destination, itemList, orderLink, picturedItems, receipt } from './order-blocks'

type OrderContent = Extract<EmailContent, { orderId: string }>

function orderLetter(content: OrderContent, view: View): Letter | undefined {
  const { t } = view
  const { order } = content
  const money = (amount: number): string => view.money(amount, order.currency)
  const link = orderLink(order, view)
  const deadline = order.holdExpiresAt && t.mailPayBy(view.dateTime(order.holdExpiresAt))
  switch (content.template) {
    case 'order_confirmation': {
      const due =
        order.amountDue > 0 ? [t.mailAmountDue(money(order.amountDue)), order.paymentInstructions, deadline] : []
      const willShip = order.shippingMethod.id !== NO_SHIPPING && !order.pickup && order.status === 'open'
      const thanks = willShip ? t.mailThanks : t.order.thanks
      const blocks = [thanks, ...receipt(order, view), ...due, destination(order, view), link]
      return { subject: t.mailConfirmed(order.number), blocks }
    }
    case 'order_shipped': {
      const parcel = order.fulfillments.find(({ id }) => id === content.fulfillmentId)
      const tracking = [parcel?.carrier, parcel?.trackingNumber].filter(Boolean).join(' ')
      const blocks = [
        t.mailParcel,
        picturedItems(order, parcel?.lines ?? [], view),
        tracking && t.mailTracking(tracking),
        parcel?.trackingUrl && { link: parcel.trackingUrl, label: t.mailTrack },
        destination(order, view),
        link,
      ]
      return { subject: t.mailShipped(order.number), blocks }
    }
    case 'order_canceled': {
      const byWhom = order.cancelReason === 'buyer' ? t.order.canceledByYou : t.mailCanceledByShop
      const reason = hasLapsed(order) ? t.mailCanceledUnpaid : byWhom
      const isOwed = order.amountOwed > 0
      return { subject: t.mailCanceled(order.number), blocks: [reason, isOwed && t.mailRefundFollows, link] }
    }
    case 'order_refunded': {
      const refund = order.refunds.find(({ id }) => id === content.refundId)
      const blocks = [t.mailRefundAmount(money(refund?.amount ?? 0)), itemList(order, refund?.lines ?? [], view), link]
      return { subject: t.mailRefunded(order.number), blocks }
    }
    case 'payment_failed':
      return { subject: t.mailPaymentFailed(order.number), blocks: [t.mailPayAgain, deadline, link] }
  }
}

export function resetLetter(link: string, { t, url }: View): Letter {
  return {
    subject: t.resetTitle,
    blocks: [t.mailResetWhy, { link: url.origin + link, label: t.resetChoose }, t.mailNotYou],
  }
}

export function shopperLetter(content: EmailContent, view: View): Letter | undefined {
  const { t, url } = view
  if ('order' in content) return orderLetter(content, view)
  if (content.template === 'customer_reset') return resetLetter(content.link, view)
  if (content.template !== 'address_verification') return undefined
  const link = { link: url.origin + content.link, label: t.mailVerify }
  return { subject: t.mailVerify, blocks: [t.mailVerifyWhy, link, t.mailNotYou] }
}
