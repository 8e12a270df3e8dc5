import type { EventHandlers } from 'edge-webstore'
import { awardPoints } from './points'

declare module 'edge-webstore' {
  interface ProjectBindings {
    WAREHOUSE_URL?: string
  }
}

export const handlers: EventHandlers = {
  // A failure runs the whole handler again, so both steps are safe to repeat.
  'order.paid': async ({ id, data: order }, { shop, signal }) => {
    if (order.customerId) {
      const points = Math.floor(order.totals.total / 100)
      await awardPoints(shop, { orderId: order.id, customerId: order.customerId, points })
    }

    const { WAREHOUSE_URL } = shop.bindings
    if (!WAREHOUSE_URL) return
    const response = await fetch(WAREHOUSE_URL, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Idempotency-Key': id },
      body: JSON.stringify({ number: order.number, giftMessage: order.metadata.giftMessage }),
      signal,
    })
    if (!response.ok) throw new Error(`The warehouse answered ${response.status}.`)
  },
}
