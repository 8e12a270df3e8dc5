import { eq } from 'drizzle-orm'
import { fulfillments } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import type { Shop } from '../../core/shop'
import { changeOrder, orderStep } from '../orders/order-writes'
import { presentRecord } from '../orders/present-order'
import type { Fulfillment } from '../orders/schemas'
import type { StoredFulfillment } from '../orders/stored-order'
import { announce } from './announce'
import type { TrackingPatch } from './schemas'

type Tracking = Pick<StoredFulfillment, 'carrier' | 'trackingNumber' | 'trackingUrl'>

/** A link that holds the old number would show the buyer someone else's parcel, so it follows the number. */
function corrected(was: Tracking, patch: TrackingPatch): Tracking {
  const { carrier = was.carrier, trackingNumber = was.trackingNumber, trackingUrl = was.trackingUrl } = patch
  const old = encodeURIComponent(was.trackingNumber ?? '')
  const parts = trackingUrl?.split(/([/=&#])/) ?? []
  if (trackingUrl !== was.trackingUrl || !old || !parts.includes(old)) return { carrier, trackingNumber, trackingUrl }
  const followed =
    trackingNumber && parts.map((part) => (part === old ? encodeURIComponent(trackingNumber) : part)).join('')
  return { carrier, trackingNumber, trackingUrl: followed }
}

export function updateTracking(
  shop: Shop,
  id: string,
  fulfillmentId: string,
  patch: TrackingPatch,
): Promise<Fulfillment> {
  return changeOrder(shop, id, (order) => {
    const before = found(
      order.fulfillments.find((one) => one.id === fulfillmentId),
      'The shipment',
    )
    const tracking = corrected(before, patch)
    const after = { ...before, ...tracking }
    const answer = { result: presentRecord(after), changesCatalog: false }
    if (JSON.stringify(after) === JSON.stringify(before)) return { order, statements: [], audit: [], ...answer }
    const step = orderStep(shop, {
      order: { ...order, fulfillments: order.fulfillments.map((one) => (one === before ? after : one)) },
      statements: [
        orm.update(fulfillments).set(tracking).where(eq(fulfillments.id, fulfillmentId)),
        ...(patch.notify ? [announce(order, fulfillmentId)] : []),
      ],
      audit: [{ action: 'order.tracking_updated', subjectId: id, before, after: tracking }],
    })
    return { ...step, ...answer }
  })
}
