import type { FC } from 'hono/jsx'
import { hasStreet, NO_SHIPPING } from '../../../domain/sales/counter-sale'
import type { Order } from '../../../services/sales/orders/schemas'
import { useView, type View } from '../../view'

type Words = View['t']['order']

/** Words for goods that are handed over or need no shipping, so that nothing is called "shipped" that was not. */
export function handoverWords(order: Order, words: Words): Words['unshipped'] {
  const { pickup, shippingMethod, shippingAddress } = order
  if (pickup) return pickup.readyAt ? { ...words.pickup, unfulfilled: words.pickup.ready } : words.pickup
  const isShipped = shippingMethod.id !== NO_SHIPPING || hasStreet(shippingAddress)
  return isShipped ? { ...words.fulfillment, on: words.shippedOn } : words.unshipped
}

export const PickupCard: FC<{ order: Order }> = ({ order: { pickup, status, fulfillmentStatus } }) => {
  const words = useView().t.order.pickup
  if (!pickup || status === 'canceled') return null
  const isWaiting = fulfillmentStatus !== 'fulfilled'
  return (
    <section class="card">
      <h2>{isWaiting && pickup.readyAt ? words.ready : words.title}</h2>
      {isWaiting && <p>{pickup.readyAt ? words.comeBy : words.willTell}</p>}
      {pickup.address && <p class="as-typed">{pickup.address}</p>}
      {isWaiting && pickup.instructions && <p class="as-typed muted">{pickup.instructions}</p>}
    </section>
  )
}
