import { beforeEach, expect, it } from 'vitest'
import { upgradeIndex } from '../../../src/services/catalog/products/upgrade-index'
import { expectIntegrity } from '../../support/buying'
import { importFile } from '../../support/imports'
import { newShop, travel } from '../../support/shop'

const DAY = 86_400_000
let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ unitPrice: 100, sku: 'L1' })
})

const lowest = async ({ variantId } = lamp) => (await shop.variant(variantId)).lowestPrice
const setPrice = async (unitPrice, compareAtPrice = null, { variantId } = lamp) =>
  (await shop.api.patch(`/variants/${variantId}`, { unitPrice, compareAtPrice })).body.lowestPrice

it('measures a reduction from the 30 days before it, and each further step from the last', async () => {
  await setPrice(60)
  travel({ days: 1 })
  await setPrice(90)
  travel({ days: 10 })
  expect(await setPrice(120)).toBeUndefined()
  travel({ days: 21 })
  expect(await setPrice(80, 120)).toBe(90)
  travel({ days: 40 })
  await shop.api.patch(`/products/${lamp.id}`, { name: 'Light' })
  expect((await shop.guest.get('/products')).body.data[0].variants[0].lowestPrice).toBe(90)
  expect(await setPrice(70, 120)).toBe(80)
  expect(await setPrice(120)).toBeUndefined()
  await expectIntegrity(shop)
})

it('claims nothing for a price that was never asked', async () => {
  expect(await lowest(await shop.addProduct({ unitPrice: 50, compareAtPrice: 100 }))).toBeUndefined()
  const draft = await shop.addProduct({ unitPrice: 200, status: 'draft' })
  await setPrice(100, 200, draft)
  await shop.api.patch(`/products/${draft.id}`, { status: 'active' })
  expect(await lowest(draft)).toBeUndefined()
})

it('sees imports and scheduled sales', async () => {
  await importFile(shop, 'sku,name,price\nL1,Lamp,0.95')
  await setPrice(110)
  const sale = await shop.create('/sales', { name: 'Winter', percent: 50 })
  await shop.runAlarm()
  expect(await shop.variant(lamp.variantId)).toMatchObject({ unitPrice: 55, lowestPrice: 95 })
  await shop.api.patch(`/products/${lamp.id}`, { name: 'Light' })
  expect(await lowest()).toBe(95)
  await shop.api.delete(`/sales/${sale.id}`)
  await shop.runAlarm()
  expect(await lowest()).toBeUndefined()
  expect(await setPrice(100, 110)).toBe(55)
})

it('knows a price of release 0.1.0 only since its product last changed', async () => {
  const recent = await shop.addProduct({ unitPrice: 100 })
  await shop.sql('UPDATE variants SET recorded_price = NULL, recorded_as_reduced = NULL')
  await shop.sql(
    'UPDATE products SET index_version = 0, created_at = 0, updated_at = updated_at - iif(id = ?, 31, 29) * ?',
    lamp.id,
    DAY,
  )
  await upgradeIndex(shop.context())
  expect([await setPrice(80, 100), await setPrice(80, 100, recent)]).toEqual([100, undefined])
})

it('keeps one price for each day', async () => {
  travel({ seconds: (DAY - (Date.now() % DAY)) / 1000 + 1 })
  for (const price of [70, 50, 90, 95]) await setPrice(price)
  expect(await shop.sql('SELECT json_array_length(past_prices) FROM variants')).toEqual([[1]])
  expect(await setPrice(40, 95)).toBe(50)
})

it('takes a former price that follows within a day as part of the same reduction', async () => {
  const other = await shop.addProduct({ unitPrice: 100 })
  await setPrice(80)
  await setPrice(80, null, other)
  travel({ seconds: 3_600 })
  expect(await setPrice(80, 100)).toBe(100)
  travel({ days: 2 })
  expect(await setPrice(80, 100, other)).toBe(80)
  await setPrice(80)
  expect(await setPrice(80, 100)).toBe(80)
  await expectIntegrity(shop)
})
