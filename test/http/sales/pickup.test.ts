import { beforeEach, expect, it } from 'vitest'
import { fillIn, wordsOf } from '../../support/admin'
import { ADDRESS, buy, cartOf, checkOut, expectIntegrity, linesOf, refusalOf, reloadOrder } from '../../support/buying'
import { importFile, lines } from '../../support/imports'
import { emailsTo, withMailbox } from '../../support/outbox'
import { newShop } from '../../support/shop'
import { fieldsOf, openCheckout, sendCheckout, textOf } from '../../support/shopper'

let shop, lamp, lesson, post, counter
beforeEach(async () => {
  shop = await newShop(withMailbox())
  lamp = await shop.addProduct({ name: 'Lamp', unitPrice: 1000, unitsInStock: 9, weightGrams: 1000 })
  lesson = await shop.addProduct({ name: 'Lesson', sku: 'LESSON', unitPrice: 2000, unitsInStock: 9 })
  await shop.api.patch(`/variants/${lesson.variantId}`, { requiresShipping: false, weightGrams: 5000 })
  await shop.create('/tax-rates', { name: 'NY tax', country: 'US', region: 'NY', percent: 10 })
  await shop.create('/tax-rates', { name: 'VAT', country: 'DE', percent: 19 })
  post = (await shop.api.patch('/shipping-methods/ship_0', { price: 400, pricePerKg: 100, taxClass: 'exempt' })).body
  counter = await shop.create('/shipping-methods', {
    name: 'At the counter',
    price: 0,
    countries: ['US'],
    pickup: true,
    pickupAddress: '5 Dock Road',
    pickupInstructions: 'Ring <twice>',
    pickupRegion: 'NY',
  })
})

const GERMAN = { ...ADDRESS, country: 'DE' }
const CONTACT = { email: 'ada@example.com', 'shippingAddress.name': 'Ada Byron' }
const buyForPickup = () => buy(shop, [lamp], { shippingAddress: GERMAN, shippingMethodId: counter.id })

it('never falls back to pickup, which is no zone and no rate', async () => {
  await shop.api.patch('/settings', { closestZoneOnly: true })
  const cart = await cartOf(shop, [lamp, lesson])
  expect([cart.shippingMethodId, cart.totals.shipping]).toEqual([post.id, 500])
  expect(cart.shippingMethods[1].pickup).toEqual({ address: '5 Dock Road', instructions: 'Ring <twice>' })

  await shop.api.patch(`/shipping-methods/${post.id}`, { price: 0, pricePerKg: 0 })
  expect((await shop.api.get('/attention')).text).not.toContain('shipping_undercut')
  await shop.api.patch(`/shipping-methods/${post.id}`, { countries: ['FR'] })
  expect(refusalOf(await checkOut(shop, await cartOf(shop, [lamp])))).toEqual([409, 'no_shipping_method'])
  const unplaced = await shop.api.post('/shipping-methods', {
    name: 'Depot',
    price: 0,
    pickup: true,
    pickupAddress: 'Pier 1',
  })
  expect(unplaced.body.errors).toMatchObject([{ field: 'pickupRegion' }])
})

it("falls back to the shop's address and region, and refuses a pickup that is nowhere", async () => {
  const address = `/shipping-methods/${counter.id}`
  const added = await shop.api.post('/shipping-methods', { name: 'Depot', price: 0, pickup: true, pickupRegion: 'NY' })
  for (const { body } of [added, await shop.api.patch(address, { pickupAddress: ' ' })]) {
    expect(body.errors).toMatchObject([{ field: 'pickupAddress' }])
  }
  await shop.api.patch('/settings', { address: '1 Main Street', region: 'NY' })
  await shop.api.patch(address, { pickupAddress: null, pickupRegion: null })
  expect(await buyForPickup()).toMatchObject({ totals: { tax: 100 }, pickup: { address: '1 Main Street' } })
  expect((await shop.api.patch('/settings', { address: '' })).body.errors).toMatchObject([{ field: 'address' }])
})

it('asks for a shipping method only while something needs shipping', async () => {
  for (const { id } of [post, counter]) await shop.api.delete(`/shipping-methods/${id}`)
  expect((await shop.api.get('/attention')).text).toContain('no_shipping_method')
  await shop.api.patch(`/variants/${lamp.variantId}`, { requiresShipping: false })
  expect((await shop.api.get('/attention')).text).not.toContain('no_shipping_method')
})

it('taxes a pickup at the shop, tells the buyer when it is ready, and never says that it shipped', async () => {
  const order = await buyForPickup()
  expect(order).toMatchObject({
    totals: { shipping: 0, tax: 100 },
    shippingAddress: { name: 'Ada Byron', line1: '', country: 'US', region: 'NY' },
    billingAddress: GERMAN,
    pickup: { address: '5 Dock Road', readyAt: null },
  })
  const staff = await shop.signedInStaff()
  const admin = `/admin/orders/${order.id}`
  const buyerSees = async () => textOf(await shop.visitor().get(`/orders/${order.id}?token=${order.token}`))
  await fillIn(staff, `${admin}/ready`)
  expect(await buyerSees()).toMatch(/Ready for pickup.*5 Dock Road Ring <twice>/)
  expect(wordsOf(await staff.get(`/admin/orders/packing-slips?ids=${order.id}`))).toMatch(/Pickup Ada Byron/)
  await fillIn(staff, `${admin}/fulfill`)
  for (const words of [await buyerSees(), wordsOf(await staff.get(admin))]) {
    expect(words).toContain('Picked up')
    expect(words).not.toMatch(/shipped|ship to|shipping method At/i)
  }
  const emails = await emailsTo(shop, order.email)
  expect(emails.filter(({ subject }) => /shipped|way/.test(subject))).toEqual([])
  expect(emails.find(({ subject }) => subject === 'Order #1001 is ready for pickup').text).toContain('5 Dock Road')
  expect((await shop.api.post(`/orders/${order.id}/ready-for-pickup`)).status).toBe(409)
  const shipped = await buy(shop, [lamp])
  expect(refusalOf(await shop.api.post(`/orders/${shipped.id}/ready-for-pickup`))).toEqual([409, 'not_for_pickup'])
  await expectIntegrity(shop)
})

it('edits a pickup, and turns it into a delivery and back', async () => {
  const order = await buyForPickup()
  await shop.create(`/orders/${order.id}/edits`, { lines: linesOf([[lamp, 2]]), expectedTotal: 2200 })
  const patch = (fields) => shop.api.patch(`/orders/${order.id}`, fields)
  expect((await patch({ note: 'Friday' })).body.pickup).toEqual(order.pickup)
  expect((await patch({ shippingMethodId: post.id })).body.errors).toMatchObject([{ field: 'shippingAddress' }])
  await patch({ shippingAddress: GERMAN, expectedTotal: 2980 })
  expect(await reloadOrder(shop, order)).toMatchObject({ pickup: null, shippingMethod: { id: post.id, total: 600 } })
  await fillIn(await shop.signedInStaff(), `/admin/orders/${order.id}/details`, {
    shippingMethodId: counter.id,
    expectedTotal: '2200',
  })
  expect(await reloadOrder(shop, order)).toMatchObject({
    pickup: order.pickup,
    shippingAddress: order.shippingAddress,
    totals: { total: 2200 },
  })
  const byPhone = await shop.create('/orders', { lines: linesOf([lamp]), shippingMethodId: counter.id })
  expect(byPhone).toMatchObject({ pickup: order.pickup, totals: { total: 1100 } })
  await expectIntegrity(shop)
})

it('takes a pickup on the page without an address, and still needs one for a delivery', async () => {
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)
  const refused = await sendCheckout(visitor, page, { ...CONTACT, pickupIds: post.id, 'shippingAddress.region': 'OR' })
  expect([refused.status, refused.text.includes('field-shippingAddress.line1-error')]).toEqual([422, true])
  const repriced = await sendCheckout(visitor, page, { ...CONTACT, shippingMethodId: counter.id })
  expect(textOf(repriced)).toContain('is now $11.00')
  expect(textOf(await visitor.follow(sendCheckout(visitor, repriced)))).toMatch(/Thank you.*Pickup.*5 Dock Road/)
})

it('asks a cart with nothing to ship only for a name and the place of its tax', async () => {
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lesson)
  expect(Object.keys(fieldsOf(page)).filter((name) => /^shipping.*(line1|city|MethodId)/.test(name))).toEqual([])
  expect((await sendCheckout(visitor, page, CONTACT)).text).toContain('field-shippingAddress.region-error')
  const typed = { ...CONTACT, 'shippingAddress.country': 'DE', expectedTotal: '2380' }
  expect(textOf(await visitor.follow(sendCheckout(visitor, page, typed)))).toMatch(/^(?!.*ship).*Thank you/i)
  const order = await buy(shop, [lesson], { shippingAddress: null, billingAddress: GERMAN })
  expect(order).toMatchObject({ totals: { shipping: 0, tax: 380 }, shippingMethod: { id: '' }, pickup: null })
  await expectIntegrity(shop)
})

it('reads and writes whether a variant ships in catalog files', async () => {
  const shopify = lines('Handle,Title,Variant SKU,Variant Price,Variant Requires Shipping', 'a,A,A,1,false', 'b,B,B,1,')
  const woo = lines('ID,Type,SKU,Name,Published,Regular price', '1,"simple, virtual",C,C,1,1', '2,simple,D,D,1,1')
  for (const file of [shopify, woo]) await importFile(shop, file)
  const unshipped = async (where) =>
    (await where.listAll('/products'))
      .flatMap(({ variants }) => variants)
      .filter(({ requiresShipping }) => !requiresShipping)
      .map(({ sku }) => sku)
      .sort()
  expect(await unshipped(shop)).toEqual(['A', 'C', 'LESSON'])
  const other = await newShop()
  await importFile(other, (await shop.api.get('/exports/products.csv')).text)
  expect(await unshipped(other)).toEqual(['A', 'C', 'LESSON'])
})

it('links the published pages that are marked as policies at the buying button', async () => {
  const visitor = shop.visitor()
  expect(textOf(await openCheckout(visitor, lamp))).not.toContain('Please read')
  await shop.create('/pages', { title: 'About' })
  await shop.create('/pages', { title: 'Draft', policy: 'privacy', published: false })
  const terms = await shop.create('/pages', { title: 'Terms' })
  await fillIn(await shop.signedInStaff(), `/admin/pages/${terms.id}`, { policy: 'terms' })
  const page = await visitor.get('/checkout')
  expect(textOf(page)).toContain('Please read before ordering: Terms (opens in a new tab) Buy now')
  expect(page.text).toContain(`href="${terms.url}" target="_blank"`)
})
