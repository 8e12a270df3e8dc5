import { event, type ShopEvent } from '../../core/events'
import type { StoredOrder } from '../orders/stored-order'

declare module '../../core/events' {
  interface Events {
    /** Staff want the buyer to hear of a change to the order, or to one of its shipments. */
    'order.update_announced': { orderId: string; email: string; fulfillmentId?: string }
  }
}

export function announce({ id: orderId, email }: StoredOrder, fulfillmentId?: string): ShopEvent {
  return event('order.update_announced', { orderId, email, fulfillmentId })
}
