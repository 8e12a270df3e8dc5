import { beforeEach, expect, it } from 'vitest'
import { countByStatus, newShop, times } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const inStock = async () => (await shop.listAll('/products')).map(({ variants }) => variants[0].unitsInStock).reverse()

it('replenishes only tracked, current variants with fewer than 500 units', async () => {
  for (const unitsInStock of [450, 500, 1000, 0]) await shop.addProduct({ unitsInStock })
  await shop.addProduct({ unitsInStock: 1, trackStock: false })
  await shop.addProduct({ unitsInStock: 2, discontinued: true })
  expect((await shop.api.post('/stock/replenish')).body).toEqual({ updated: 2 })
  expect(await inStock()).toEqual([1450, 500, 1000, 1000, 1, 2])
  expect(await shop.listAll('/stock/movements?kind=replenishment')).toMatchObject([{ delta: 1000 }, { delta: 1000 }])
})

it('replenishes once when asked twice at the same moment', async () => {
  await shop.addProduct({ unitsInStock: 450 })
  const replies = await Promise.all(times(2, () => shop.api.post('/stock/replenish', {})))
  expect(replies.map(({ body }) => body.updated).sort()).toEqual([0, 1])
  expect(await inStock()).toEqual([1450])
})

it('records an adjustment with its reason and who made it', async () => {
  const { variantId } = await shop.addProduct()
  const movement = await shop.create('/stock/adjustments', { variantId, delta: -3, reason: 'Dropped' })
  expect(movement).toMatchObject({ variantId, delta: -3, reason: 'Dropped', actor: 'Operator', productName: 'Lamp' })
  expect(await shop.listAll(`/stock/movements?limit=1&variantId=${variantId}`)).toMatchObject([
    movement,
    { kind: 'initial' },
  ])
  expect(await inStock()).toEqual([7])
})

it('never lets simultaneous adjustments take stock below zero', async () => {
  const { variantId } = await shop.addProduct({ unitsInStock: 3 })
  const replies = await Promise.all(
    times(10, () => shop.api.post('/stock/adjustments', { variantId, delta: -1, reason: 'Lost' })),
  )
  expect(countByStatus(replies)).toEqual({ 201: 3, 409: 7 })
  expect(await shop.sql('SELECT sum(delta) FROM stock_movements')).toEqual([[0]])
})

it('names an unknown variant', async () => {
  const reply = await shop.api.post('/stock/adjustments', { variantId: 'nothing', delta: 1, reason: 'Found' })
  expect([reply.status, reply.body.errors[0].field]).toEqual([422, 'variantId'])
})

it.each(['stock_movements', 'audit_entries'])('refuses to rewrite %s', async (table) => {
  await shop.addProduct()
  await expect(shop.sql(`UPDATE ${table} SET at = 0`)).rejects.toThrow('append-only')
  await expect(shop.sql(`DELETE FROM ${table}`)).rejects.toThrow('append-only')
})
