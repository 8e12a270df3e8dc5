import type { Address } from '../../../domain/core/address'
import { invalid, refused } from '../../../domain/core/errors'
import { hasStreet } from '../../../domain/sales/counter-sale'
import { contactAt, pickupPointOf, toOrderPickup } from '../../../domain/sales/pickup'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from '../orders/stored-order'
import { editBasis } from './edit-basis'

export type Destination = Pick<StoredOrder, 'shippingAddress' | 'pickup'>

async function wanted(
  shop: Shop,
  order: StoredOrder,
  address?: Address,
  methodId?: string | null,
): Promise<Destination> {
  const keeps = methodId ? methodId === order.shippingMethodId : !address
  if (order.pickup && keeps) return { shippingAddress: order.shippingAddress, pickup: order.pickup }
  const shippingAddress = address ?? order.shippingAddress
  if (!methodId) return { shippingAddress, pickup: null }
  const { shippingMethods, settings } = await shop.db.read(editBasis(order))
  const method = shippingMethods.find(({ id }) => id === methodId)
  const point = pickupPointOf(method, settings)
  if (point) return { shippingAddress: contactAt(point.place, shippingAddress), pickup: toOrderPickup(point) }
  if (order.pickup && !hasStreet(shippingAddress))
    throw invalid('shippingAddress', 'Is required for an order that is shipped.')
  return { shippingAddress, pickup: null }
}

/** Where a corrected order goes. A pickup method makes it a pickup, and an address makes a pickup a delivery. */
export async function destinationOf(
  shop: Shop,
  order: StoredOrder,
  address?: Address,
  methodId?: string | null,
): Promise<Destination> {
  const destination = await wanted(shop, order, address, methodId)
  if (destination.pickup !== order.pickup && order.fulfillments.length > 0) {
    throw refused('already_fulfilled', 'Part of this order has been handed over, so its pickup cannot be changed.')
  }
  return destination
}
