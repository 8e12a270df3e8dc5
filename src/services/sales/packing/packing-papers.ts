import { z } from 'zod'
import { refused } from '../../../domain/core/errors'
import { isCustomLine } from '../../../domain/sales/counter-sale'
import { progressOf } from '../../../domain/sales/order-progress'
import { addressSchema } from '../../core/address'
import { timestamp, toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { namedOrder, orderIds, refusedOrders, storedOrders, tryEach } from '../orders/change-orders'
import { refuseDoubtfulShipment } from '../orders/fulfill-orders'
import type { StoredLine, StoredOrder } from '../orders/stored-order'

export const packingQuery = z.object({
  ids: z
    .union([z.string(), z.array(z.string())], { error: 'Select at least one order.' })
    .transform((ids) => [ids].flat())
    .pipe(orderIds)
    .meta({ description: "An order's id. Repeat it for up to 100 orders" }),
})

const item = z.object({ name: z.string(), sku: z.string().nullable(), quantity: z.int() })

const slipSchema = namedOrder.extend({
  createdAt: timestamp,
  language: z.string().nullable(),
  shippingAddress: addressSchema,
  shippingMethod: z.string(),
  pickup: z.boolean(),
  note: z.string().nullable().meta({ description: "The buyer's note" }),
  lines: z.array(item).meta({ description: 'What is left to ship, or else the last shipment' }),
  followsShipment: z.boolean().meta({ description: 'Other items have been sent before these' }),
})

export const packingSlipsSchema = z
  .object({ slips: z.array(slipSchema), refused: refusedOrders })
  .meta({ id: 'PackingSlips' })

export const pickListSchema = z
  .object({
    orders: z.array(z.int()).meta({ description: 'The numbers of the orders that it covers' }),
    items: z.array(item.extend({ orders: z.array(z.object({ number: z.int(), quantity: z.int() })) })),
    refused: refusedOrders,
  })
  .meta({ id: 'PickList' })

export type PackingSlip = z.output<typeof slipSchema>
export type PackingSlips = z.output<typeof packingSlipsSchema>
export type PickList = z.output<typeof pickListSchema>

function counted(order: StoredOrder, quantityOf: (line: StoredLine) => number): StoredLine[] {
  return order.lines.map((line) => ({ ...line, quantity: quantityOf(line) })).filter(({ quantity }) => quantity > 0)
}

function leftToShip(order: StoredOrder): StoredLine[] {
  if (order.status === 'canceled') throw refused('order_canceled', 'It is canceled.')
  return counted(order, (line) => progressOf(order, line).toShip)
}

/** Some shops mark an order as shipped first, and pack it afterward. */
function lastShipment(order: StoredOrder): StoredLine[] {
  const shipped = order.fulfillments.at(-1)?.lines ?? []
  return counted(order, (line) => shipped.find(({ lineId }) => lineId === line.id)?.quantity ?? 0)
}

export async function packingSlips(shop: Shop, ids: string[]): Promise<PackingSlips> {
  const { done, refused } = tryEach(ids, await shop.db.read(storedOrders(ids)), (order) => {
    const left = leftToShip(order)
    return {
      createdAt: toTimestamp(order.createdAt),
      language: order.language,
      shippingAddress: order.shippingAddress,
      shippingMethod: order.shippingMethodName,
      pickup: order.pickup !== null,
      note: order.note,
      lines: (left.length > 0 ? left : lastShipment(order)).map(({ name, sku, quantity }) => ({ name, sku, quantity })),
      followsShipment: order.fulfillments.length > (left.length > 0 ? 0 : 1),
    }
  })
  return { slips: done, refused }
}

/** What is left to ship of all the orders, added up by item, in the order of SKUs and then of names. */
export async function pickList(shop: Shop, ids: string[]): Promise<PickList> {
  const outcome = tryEach(ids, await shop.db.read(storedOrders(ids)), (order) => {
    const lines = leftToShip(order)
    if (lines.length === 0) throw refused('already_fulfilled', 'Nothing is left to ship.')
    refuseDoubtfulShipment(order)
    return { lines }
  })
  const items = new Map<string, PickList['items'][number]>()
  for (const { number, lines } of outcome.done.sort((a, b) => a.number - b.number)) {
    for (const line of lines) {
      const key = isCustomLine(line) ? line.id : line.variantId
      const picked = items.get(key) ?? { name: line.name, sku: line.sku, quantity: 0, orders: [] }
      picked.quantity += line.quantity
      picked.orders.push({ number, quantity: line.quantity })
      items.set(key, picked)
    }
  }
  const { compare } = new Intl.Collator((await shop.settings()).locale, { numeric: true })
  return {
    orders: outcome.done.map(({ number }) => number),
    items: [...items.values()].sort((a, b) => compare(a.sku ?? '', b.sku ?? '') || compare(a.name, b.name)),
    refused: outcome.refused,
  }
}
