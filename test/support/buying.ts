import { expect } from 'vitest'

export const ADDRESS = { name: 'Ada Byron', line1: '1 Main Street', city: 'Springfield', country: 'US' }

/** An item is what `addProduct` gave, or `[product, quantity]`. */
export function linesOf(items) {
  return items.map((item) => {
    const [{ variantId }, quantity = 1] = [item].flat()
    return { variantId, quantity }
  })
}

/** A cart that is ready for checkout. It is made with the operator's key, which no rate limit counts. */
export function cartOf(shop, items, fields = {}) {
  return shop.create('/carts', { lines: linesOf(items), email: 'ada@example.com', shippingAddress: ADDRESS, ...fields })
}

/** Gives the reply, whatever its status. */
export function checkOut(shop, cart, fields = {}, headers = {}) {
  const body = { expectedTotal: cart.totals.total, paymentMethod: 'manual', ...fields }
  return shop.api.post(`/carts/${cart.id}/checkout`, body, headers)
}

/** An unpaid order, with its token. */
export async function buy(shop, items, fields = {}) {
  const reply = await checkOut(shop, await cartOf(shop, items, fields))
  expect(reply.status, reply.text).toBe(201)
  return reply.body
}

export function pay(shop, order, amount = order.totals.total) {
  return shop.create(`/orders/${order.id}/payments`, { amount })
}

export async function buyAndPay(shop, items, fields = {}) {
  const order = await buy(shop, items, fields)
  await pay(shop, order)
  return order
}

export async function reloadOrder(shop, order) {
  return (await shop.api.get(`/orders/${order.id}`)).body
}

/** `[unitsInStock, unitsInOrder]` */
export async function stockOf(shop, { variantId }) {
  const { unitsInStock, unitsInOrder } = await shop.variant(variantId)
  return [unitsInStock, unitsInOrder]
}

/** `[status, code]` */
export function refusalOf({ status, body }) {
  return [status, body.code]
}

export async function expectIntegrity(shop) {
  expect((await shop.api.get('/integrity')).body).toEqual({ ok: true, problems: [] })
}

/** Copies the newest order with its lines, behind the shop's back. The copies hold no stock. */
export async function copyLastOrder(shop, copies) {
  const [[number, id]] = await shop.sql('SELECT number, id FROM orders ORDER BY number DESC LIMIT 1')
  for (const [table, key] of [
    ['orders', 'id'],
    ['order_lines', 'order_id'],
  ]) {
    const columns = (await shop.sql(`SELECT name FROM pragma_table_info('${table}')`)).flat()
    const values = columns.map((column) => ({ number: 'n', [key]: `'ord_copy' || n` })[column] ?? column)
    await shop.sql(
      `WITH RECURSIVE copies (n) AS (SELECT ${number + 1} UNION ALL SELECT n + 1 FROM copies WHERE n < ${number + copies})
      INSERT INTO ${table} (${columns}) SELECT ${values} FROM copies, ${table} WHERE ${key} = ?`,
      id,
    )
  }
}
