import { regionKey } from '../../../domain/sales/places'
import type { Shop } from '../../core/shop'
import type { Order } from '../orders/schemas'
import { requireRegion } from '../rules/require-region'
import type { CorrectionInput } from './schemas'

/** Only a new place is judged, so that an order that came without a region can still have its note corrected. */
export async function requireRegionOfMove(shop: Shop, order: Order, patch: CorrectionInput): Promise<void> {
  const [from, to] = [order.shippingAddress, patch.shippingAddress]
  if (!to || order.status !== 'open' || (to.country === from.country && regionKey(to) === regionKey(from))) return
  await requireRegion(shop, to, patch.shippingMethodId)
}
