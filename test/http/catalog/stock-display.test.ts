import { beforeEach, expect, it } from 'vitest'
import { fillIn } from '../../support/admin'
import { ADDRESS, buy } from '../../support/buying'
import { newShop } from '../../support/shop'

let shop
let lamp
let variantId
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ name: 'Lamp', unitsInStock: 440 })
  variantId = lamp.variants[0].id
  await buy(shop, [[lamp, 3]])
  await fillIn(shop.operator(), '/admin/settings', { stockDisplay: 'low' })
})

const COUNT = /(?<![\w.,#-])(?:437|440)(?![\w-])/

it('caps the counts for callers without a key', async () => {
  const capped = { unitsInStock: 6, unitsInOrder: 0, available: 6 }
  expect((await shop.guest.get('/products')).body.data[0].variants).toMatchObject([capped])
  expect((await shop.guest.get(`/products/${lamp.id}`)).body.variants).toMatchObject([capped])
  expect((await shop.guest.get(`/products/${lamp.id}/variants`)).body.data).toMatchObject([capped])
  expect((await shop.guest.get(`/variants/${variantId}`)).body).toMatchObject(capped)
  expect(await shop.variant(variantId)).toMatchObject({ unitsInStock: 440, unitsInOrder: 3, available: 437 })
})

it('shows a number on the pages only when stock is low, and still sells more than the cap', async () => {
  const visitor = shop.visitor()
  for (const path of ['/', '/market/products', lamp.url]) {
    const { text } = await visitor.get(path)
    expect(text).toContain('<p class="availability">In stock</p>')
    expect(text).not.toMatch(COUNT)
    expect(text).not.toContain('max="6"')
  }
  await buy(shop, [[lamp, 432]])
  expect((await visitor.get(lamp.url)).text).toMatch(/Available 5 units in stock.*max="5"/s)
})

it('names no count in a cart or a refusal', async () => {
  const input = { lines: [{ variantId, quantity: 500 }], email: 'ada@example.com', shippingAddress: ADDRESS }
  const { body: cart } = await shop.guest.post('/carts', input)
  expect(cart.lines).toMatchObject([{ available: 6, problem: 'out_of_stock' }])
  const checkout = { paymentMethod: 'manual', expectedTotal: cart.totals.total }
  const { body: refusal } = await shop.guest.post(`/carts/${cart.id}/checkout`, checkout)
  expect(refusal).toMatchObject({ detail: '"Lamp" has fewer than that in stock.', lines: [{ available: 6 }] })

  const visitor = shop.visitor()
  await visitor.get(lamp.url)
  const added = await visitor.post('/cart/add', { variantId, quantity: '500' })
  await visitor.post('/cart/lines', { variantId, quantity: '500' })
  for (const { text } of [added.location ? await visitor.follow(added) : added, await visitor.get('/cart')]) {
    expect(text).toContain('Fewer than that are in stock')
    expect(text).not.toMatch(COUNT)
  }
})

it('is offered by first-run set-up', async () => {
  const fresh = await newShop()
  const staff = fresh.operator()
  expect((await staff.get('/admin')).text).toContain('Stock that shoppers see')
  await staff.post('/admin/region', { country: 'FR', stockDisplay: 'low' })
  expect((await fresh.api.get('/settings')).body.stockDisplay).toBe('low')
})
