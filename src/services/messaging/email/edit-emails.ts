import { type EmailFeature, toBuyer } from './email-rules'

declare module './emails' {
  interface OrderEmails {
    payment_request: object
    order_updated: object
    tracking_updated: { fulfillmentId: string }
  }
}

export const editEmails: EmailFeature = {
  rules: {
    'order.payment_requested': ({ orderId: id, email }) => toBuyer({ id, email }, { template: 'payment_request' }),
    'order.update_announced': ({ orderId: id, email, fulfillmentId }) =>
      toBuyer(
        { id, email },
        fulfillmentId ? { template: 'tracking_updated', fulfillmentId } : { template: 'order_updated' },
      ),
  },
}
