import { beforeEach, expect, it } from 'vitest'
import { parse } from '../../../src/services/core/fields'
import { claimGuestOrders } from '../../../src/services/sales/orders/claim-orders'
import { listOrders } from '../../../src/services/sales/orders/list-orders'
import { orderQuery } from '../../../src/services/sales/orders/schemas'
import { buy, buyAndPay, copyLastOrder } from '../../support/buying'
import { backend, newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
  const lamp = await shop.addProduct()
  await buyAndPay(shop, [lamp], { email: 'bo@example.com' })
  await shop.create(`/orders/${(await buyAndPay(shop, [lamp])).id}/fulfillments`)
  await shop.create(`/orders/${(await buy(shop, [lamp], { email: 'bob@example.com' })).id}/cancel`)
  await shop.context().db.write([claimGuestOrders('cus_ada', 'ada@example.com', Date.now())])
  await buy(shop, [lamp])
})

it('finds orders by number, email, customer and status, newest first across pages', async () => {
  const expected = {
    '': [1004, 1003, 1002, 1001],
    'q=%231002': [1002],
    'q=1002&status=open': [],
    'q=BO': [1003, 1001],
    'q=%25': [],
    'q=ada@example.com': [1004, 1002],
    'q=ada@&paymentStatus=pending': [1004],
    'customerId=cus_ada': [1002],
    'status=open': [1004, 1001],
    'status=canceled&status=completed': [1003, 1002],
    'paymentStatus=paid&fulfillmentStatus=unfulfilled': [1001],
    'status=': [1004, 1003, 1002, 1001],
  }
  for (const [query, numbers] of Object.entries(expected)) {
    expect(
      (await shop.listAll(`/orders?limit=1&${query}`)).map(({ number }) => number),
      query,
    ).toEqual(numbers)
  }
  expect((await shop.api.get('/orders?status=lost')).status).toBe(422)
})

// Only the embedded back end counts rows.
if (backend === 'embedded') {
  it('reads no more rows for a page when there are many more orders', async () => {
    const queries = [
      {},
      { status: 'open' },
      { paymentStatus: 'paid' },
      { q: '1002' },
      { q: 'ada@example.com' },
      { q: 'bo' },
      { customerId: 'cus_ada' },
    ]
    const rowsRead = async (query) => {
      const context = shop.context()
      await listOrders(context, parse(orderQuery, query))
      return context.db.usage.rowsRead
    }
    await copyLastOrder(shop, 100)
    const before = await Promise.all(queries.map(rowsRead))
    await copyLastOrder(shop, 5000)
    expect(await Promise.all(queries.map(rowsRead))).toEqual(before)
  })
}

it("pages an order's timeline", async () => {
  const shop = await newShop()
  const { variantId } = await shop.addProduct()
  const shippingAddress = { name: 'Ann', line1: '1 Main St', city: 'Salem', country: 'US' }
  const cart = await shop.create('/carts', {
    lines: [{ variantId, quantity: 1 }],
    email: 'a@example.com',
    shippingAddress,
  })
  const { id } = await shop.create(`/carts/${cart.id}/checkout`, { expectedTotal: 1000, paymentMethod: 'manual' })
  await shop.create(`/orders/${id}/notes`, { note: 'Gift' })
  const path = `/orders/${id}/timeline?limit=1`
  expect((await shop.api.get(path)).body.data).toHaveLength(1)
  expect((await shop.listAll(path)).map(({ type }) => type)).toEqual(['created', 'noted'])
})
