import { buyAndPay, reloadOrder } from './buying'

export async function delivered(shop, items, fields) {
  const order = await buyAndPay(shop, items, fields)
  await shop.create(`/orders/${order.id}/fulfillments`, {})
  return order
}

export const unitsOf = (order, quantity = 1, index = 0) => [{ lineId: order.lines[index].id, quantity }]

export const pathOf = ({ orderId, id }, step) => `/orders/${orderId}/returns/${id}/${step}`

/** As the buyer. Gives the reply, whatever its status. */
export function askToReturn(shop, order, quantity = 1, fields = {}) {
  const body = { lines: unitsOf(order, quantity), reason: 'Too dim', ...fields }
  return shop.guest.post(`/orders/${order.id}/returns?token=${order.token}`, body)
}

/** A return whose units are back on the shelf. */
export async function cameBack(shop, order, quantity = 1, index = 0) {
  const started = await shop.create(`/orders/${order.id}/returns`, { lines: unitsOf(order, quantity, index) })
  return shop.create(pathOf(started, 'receive'), { restock: true })
}

/** `[amountDue, amountOwed]` */
export async function balanceOf(shop, order) {
  const { amountDue, amountOwed } = await reloadOrder(shop, order)
  return [amountDue, amountOwed]
}
