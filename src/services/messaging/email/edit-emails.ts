import { type EmailFeature, toBuyer } from './email-rules'

declare module './emails' {
  interface OrderEmails {
    payment_request: object
    order_updated: object
    ready_for_pickup: object
    tracking_updated: { fulfillmentId: string }
  }
}

export const editEmails: EmailFeature = {
  pastEmails: async ({ pickup, status }) =>
    pickup?.readyAt && status === 'open'
      ? [{ topic: { template: 'ready_for_pickup' }, label: 'Ready for pickup', at: pickup.readyAt }]
      : [],
  rules: {
    'order.ready_for_pickup': ({ orderId: id, email }) => toBuyer({ id, email }, { template: 'ready_for_pickup' }),
    'order.payment_requested': ({ orderId: id, email }) => toBuyer({ id, email }, { template: 'payment_request' }),
    'order.update_announced': ({ orderId: id, email, fulfillmentId }) =>
      toBuyer(
        { id, email },
        fulfillmentId ? { template: 'tracking_updated', fulfillmentId } : { template: 'order_updated' },
      ),
  },
}
