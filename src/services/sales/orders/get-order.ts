import { all, type Read } from '../../../db/read'
import { can, requireScope } from '../../../domain/core/access'
import { sameSecret } from '../../../domain/core/digest'
import { found } from '../../../domain/core/errors'
import { requireNotImported } from '../../../domain/sales/imported-orders'
import { versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { presentOrder, presentOwnOrder } from './present-order'
import type { Order, PlacedOrder } from './schemas'
import { orderToShow, type StoredOrder } from './stored-order'

export type Buyer = { token?: string; customerId?: string }

function orderRead(shop: Shop, id: string): Read<Order | undefined> {
  return all({ order: orderToShow(id), versioned: versionedSettings }).map(
    ({ order, versioned }) => order && presentOrder(shop, order, versioned.settings),
  )
}

export async function getOrder(shop: Shop, id: string): Promise<Order> {
  return found(await shop.db.read(orderRead(shop, id)), 'The order')
}

/** Someone else's order is not found, exactly like one that does not exist. */
async function findOwnOrder(shop: Shop, id: string, { token, customerId }: Buyer): Promise<StoredOrder> {
  const order = await shop.db.read(orderToShow(id))
  const isTheirs =
    order && ((token && sameSecret(token, order.token)) || (customerId && customerId === order.customerId))
  return found(isTheirs ? order : undefined, 'The order')
}

/** For whatever a buyer does with an order, so it refuses an imported one. */
export async function loadOwnOrder(shop: Shop, id: string, buyer: Buyer): Promise<StoredOrder> {
  return requireNotImported(await findOwnOrder(shop, id, buyer))
}

export async function getOwnOrder(shop: Shop, id: string, buyer: Buyer): Promise<PlacedOrder> {
  return presentOwnOrder(shop, await findOwnOrder(shop, id, buyer), await shop.settings())
}

/** For staff, for the customer who placed it, or for whoever has the order's token. */
export async function getOrderWithToken(shop: Shop, id: string, token: string | undefined): Promise<Order> {
  const customerId = shop.actor.type === 'customer' ? shop.actor.id : undefined
  if ((token || customerId) && !can(shop.actor, 'orders:read')) {
    return presentOrder(shop, await findOwnOrder(shop, id, { token, customerId }), await shop.settings())
  }
  requireScope(shop.actor, 'orders:read')
  return getOrder(shop, id)
}
