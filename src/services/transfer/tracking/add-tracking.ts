import { eq } from 'drizzle-orm'
import { fulfillments } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import type { Shop } from '../../core/shop'
import { type OrderStep, orderStep, timelineEntry } from '../../sales/orders/order-writes'
import type { StoredOrder } from '../../sales/orders/stored-order'

export function planTrackingChange(
  shop: Shop,
  order: StoredOrder,
  id: string,
  tracking: { trackingNumber: string; carrier: string | null },
): OrderStep {
  const shipments = order.fulfillments.map((shipment) => (shipment.id === id ? { ...shipment, ...tracking } : shipment))
  return orderStep(shop, {
    order: { ...order, fulfillments: shipments },
    statements: [orm.update(fulfillments).set(tracking).where(eq(fulfillments.id, id))],
    audit: [timelineEntry(order, 'tracking_updated', tracking)],
  })
}
