import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { ADDRESS, call } from '../support/node-api.mjs'

export const DISCOUNT_USES = 40
const PRICE = 1250
const SOLD_OUT = ['out_of_stock', 'discount_unavailable', 'total_changed']

/** One product that never runs out, and two that buyers are always racing for. */
export async function stockShop(run) {
  for (const unitsInStock of [1_000_000, 10, 10]) {
    const product = await call(run.shop, '/products', { name: 'Lamp', variants: [{ unitPrice: PRICE, unitsInStock }] })
    run.supplied.set(product.variants[0].id, unitsInStock)
  }
  await call(run.shop, '/discounts', { code: 'EARLY', type: 'percent', percent: 10, maxUses: DISCOUNT_USES })
}

function expectCreated(reply, refusals = []) {
  const isRefused = [409, 422].includes(reply.status) && refusals.includes(reply.body.code)
  assert(reply.status === 201 || isRefused, `Unexpected ${reply.status}: ${JSON.stringify(reply.body)}`)
  return !isRefused
}

/** Staff add a unit of the first item and take the payment. They then refund a unit, and a little more as goodwill. */
async function editPayAndRefund(client, sale) {
  const post = (path, fields) => client.post(`/orders/${sale.order.id}/${path}`, fields, { asStaff: true })
  const created = async (path, fields) => {
    const reply = await post(path, fields)
    expectCreated(reply)
    return reply.body
  }
  const lines = sale.order.lines.map(({ variantId, quantity }, at) => ({
    variantId,
    quantity: quantity + (at ? 0 : 1),
  }))
  const expectedTotal = sale.order.totals.total + PRICE
  sale.order = await created('edits', { lines, expectedTotal })
  sale.paid = (await created('payments', { amount: expectedTotal })).amount
  for (const refund of [{ lines: [{ lineId: sale.order.lines[0].id, quantity: 1 }] }, { amount: 50 }]) {
    sale.refunded += (await created('refunds', refund)).amount
  }
}

export async function buy(client) {
  const { random, run } = client
  const [plentiful, ...scarce] = run.supplied.keys()
  const variantIds = [plentiful, ...scarce.filter(() => random.chance(0.3))]
  const discountCode = random.chance(0.1) ? 'EARLY' : undefined
  const cart = await client.post('/carts', {
    lines: variantIds.map((variantId) => ({ variantId, quantity: random.between(1, 3) })),
    email: `${client.name}@example.com`,
    shippingAddress: ADDRESS,
    discountCode,
  })
  if (!expectCreated(cart, discountCode ? ['invalid'] : [])) return

  const path = `/carts/${cart.body.id}/checkout`
  const fields = { expectedTotal: cart.body.totals.total, paymentMethod: 'manual' }
  const checkout = await client.post(path, fields)
  if (!expectCreated(checkout, SOLD_OUT)) return void run.counts.soldOut++
  const sale = { order: checkout.body, path, fields, key: checkout.key, paid: 0, refunded: 0 }
  run.sales.push(sale)

  if (random.chance(0.3)) return editPayAndRefund(client, sale)
  // Only its key keeps a part payment from being recorded twice.
  if (!random.chance(0.3)) return
  expectCreated(await client.post(`/orders/${sale.order.id}/payments`, { amount: 100 }, { asStaff: true }))
  sale.paid = 100
}

export async function restock(client) {
  const { random, run } = client
  const variantId = [...run.supplied.keys()][random.between(1, 2)]
  const delta = random.between(1, 4)
  expectCreated(await client.post('/stock/adjustments', { variantId, delta, reason: 'Delivery' }, { asStaff: true }))
  run.supplied.set(variantId, run.supplied.get(variantId) + delta)
  await sleep(random.between(50, 250))
}
