import { eq } from 'drizzle-orm'
import { fulfillments } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { carrierLink, withCarrierLink } from '../../../domain/sales/carriers'
import type { Shop } from '../../core/shop'
import { changeOrder, type OrderStep, orderStep } from '../orders/order-writes'
import { presentRecord } from '../orders/present-order'
import type { Fulfillment } from '../orders/schemas'
import type { StoredFulfillment, StoredOrder } from '../orders/stored-order'
import { announce } from './announce'
import type { TrackingPatch } from './schemas'

type Tracking = Pick<StoredFulfillment, 'carrier' | 'trackingNumber' | 'trackingUrl'>

/** A link that holds the old number would show the buyer someone else's parcel, so it follows the number. */
function corrected(was: Tracking, patch: TrackingPatch): Tracking {
  const { carrier = was.carrier, trackingNumber = was.trackingNumber, trackingUrl: given = was.trackingUrl } = patch
  // A carrier's link is worked out on reading, and a form sends it back.
  const trackingUrl = was.trackingUrl === null && given === carrierLink(was) ? null : given
  const old = encodeURIComponent(was.trackingNumber ?? '')
  const parts = trackingUrl?.split(/([/=&#])/) ?? []
  if (trackingUrl !== was.trackingUrl || !old || !parts.includes(old)) return { carrier, trackingNumber, trackingUrl }
  const followed =
    trackingNumber && parts.map((part) => (part === old ? encodeURIComponent(trackingNumber) : part)).join('')
  return { carrier, trackingNumber, trackingUrl: followed }
}

function shipmentOf(order: StoredOrder, fulfillmentId: string): StoredFulfillment {
  return found(
    order.fulfillments.find(({ id }) => id === fulfillmentId),
    'The shipment',
  )
}

export function planTrackingChange(
  shop: Shop,
  order: StoredOrder,
  fulfillmentId: string,
  patch: TrackingPatch,
): OrderStep {
  const before = shipmentOf(order, fulfillmentId)
  const tracking = corrected(before, patch)
  const after = { ...before, ...tracking }
  if (JSON.stringify(after) === JSON.stringify(before)) return { order, statements: [], audit: [] }
  return orderStep(shop, {
    order: { ...order, fulfillments: order.fulfillments.map((one) => (one === before ? after : one)) },
    statements: [
      orm.update(fulfillments).set(tracking).where(eq(fulfillments.id, fulfillmentId)),
      ...(patch.notify ? [announce(order, fulfillmentId)] : []),
    ],
    audit: [{ action: 'order.tracking_updated', subjectId: order.id, before, after: tracking }],
  })
}

export function updateTracking(
  shop: Shop,
  id: string,
  fulfillmentId: string,
  patch: TrackingPatch,
): Promise<Fulfillment> {
  return changeOrder(shop, id, (order) => {
    const step = planTrackingChange(shop, order, fulfillmentId, patch)
    const result = presentRecord(withCarrierLink(shipmentOf(step.order, fulfillmentId)))
    return { ...step, result, changesCatalog: false }
  })
}
