import { expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, wordsOf } from '../../support/admin'
import { buy, pay, reloadOrder, stockOf } from '../../support/buying'
import { askToReturn, cameBack, delivered, unitsOf } from '../../support/returns'
import { newShop } from '../../support/shop'
import { buyAndPayByCard, newCardShop } from '../../support/stripe'

function pagesOf(shop, { id, token }) {
  const [staff, address] = [shop.operator(), `/admin/orders/${id}`]
  return {
    staff,
    address,
    admin: async (part = '') => wordsOf(await staff.get(address + part)),
    buyer: async () => wordsOf(await shop.visitor().get(`/orders/${id}?token=${token}`)),
    confirm: async (review, path) => staff.post(path, await formOn(review, path)),
  }
}

async function halfShippedAndCanceled(isPaid) {
  const shop = await newShop()
  const order = await buy(shop, [[await shop.addProduct({ unitPrice: 2500 }), 2]])
  if (isPaid) await pay(shop, order)
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: unitsOf(order) })
  await shop.create(`/orders/${order.id}/cancel`, {})
  return { shop, order, ...pagesOf(shop, order) }
}

it('offers to refund what is owed, confirms it first, and then shows the order as settled', async () => {
  const { shop, order, staff, address, admin, buyer, confirm } = await halfShippedAndCanceled(true)
  expect(await admin()).toMatch(/Refund owed .*Refund \$25\.00 .*Owed to the buyer \$25\.00/)
  expect(await buyer()).toContain('A refund of $25.00 is to come.')
  const review = await fillIn(staff, `${address}/refund`)
  expect(wordsOf(review)).toMatch(/Refund \$25\.00 This records the refund/)
  const changing = await staff.post(`${address}/refund`, {
    ...(await formOn(review, `${address}/refund`)),
    _stage: 'change',
  })
  expect(wordsOf(changing)).toContain('Refund what is owed')
  expect((await reloadOrder(shop, order)).refunds).toEqual([])
  await confirm(review, `${address}/refund`)
  expect((await reloadOrder(shop, order)).amountRefunded).toBe(2500)
  expect(await admin()).not.toMatch(/owed|Not refunded|Still due/i)
  expect(await buyer()).not.toMatch(/is to come|Refund to come|to pay/)
})

it('asks for, and records, what is due on a canceled order', async () => {
  const { shop, order, staff, address, admin, buyer } = await halfShippedAndCanceled(false)
  expect(await admin()).toMatch(/Record payment .*Still due \$25\.00/)
  expect(await buyer()).toContain('$25.00 to pay')
  await fillIn(staff, `${address}/payment`)
  expect(await reloadOrder(shop, order)).toMatchObject({ amountPaid: 2500, amountDue: 0 })
  expect(await admin()).not.toMatch(/Record payment|Still due|owed/i)
})

it("asks staff to cancel an order that was refunded whole in Stripe's dashboard", async () => {
  const shop = await newCardShop()
  const order = await buyAndPayByCard(shop, [await shop.addProduct()])
  const { admin } = pagesOf(shop, order)
  expect(await admin('/fulfill')).not.toContain('refunded in full')
  await shop.stripe.tell('refund.created', await shop.stripe.refundInDashboard(order.session, 1000))
  expect(await admin()).toContain('Refunded, but still open Cancel order')
  expect(await admin('/fulfill')).toContain('refunded in full')
})

it("sends a return's refund to the card, and says so first", async () => {
  const shop = await newCardShop()
  const order = await buyAndPayByCard(shop, [[await shop.addProduct(), 2]])
  await shop.create(`/orders/${order.id}/fulfillments`, {})
  const { staff, address, confirm } = pagesOf(shop, order)
  const path = `${address}/returns/${(await cameBack(shop, order)).id}/refund`
  const review = await fillIn(staff, path)
  expect(wordsOf(review)).toMatch(/Refund \$10\.00 The money goes back to the buyer's card/)
  await confirm(review, path)
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([{ amount: 1000, method: 'stripe' }])
})

it('takes an exchange through the pages', async () => {
  const shop = await newShop()
  const [lamp, shade] = [await shop.addProduct(), await shop.addProduct({ name: 'Shade', sku: 'SH', unitPrice: 400 })]
  const order = await delivered(shop, [lamp])
  const { staff, address, admin, buyer, confirm } = pagesOf(shop, order)
  const form = `/orders/${order.id}/returns?token=${order.token}`
  expect(await buyer()).toContain('Return items')
  expect(errorBeside(await fillIn(shop.visitor(), form), 'reason')).toBe('Is required.')
  await fillIn(shop.visitor(), form, { reason: 'Too <b>dim' })
  expect(wordsOf(await staff.get('/admin/returns'))).toMatch(/#1001 .*1 × Lamp Requested/)
  expect(await admin()).toContain('Too <b>dim')

  const path = `${address}/returns/${(await reloadOrder(shop, order)).returns[0].id}`
  await fillIn(staff, `${path}/approve`, { instructions: 'Dock 4' })
  expect(await buyer()).toMatch(/Approved Please send these items back to us\. Dock 4/)
  await fillIn(staff, `${path}/receive`)
  const sku = `lines.${order.lines[0].id}.sku`
  expect(errorBeside(await fillIn(staff, `${path}/replace`, { [sku]: 'NO' }), sku)).toBe('No variant has the SKU "NO".')
  const review = await fillIn(staff, `${path}/replace`, { [sku]: 'SH' })
  expect(wordsOf(review)).toContain('You will owe the buyer $6.00.')
  expect((await confirm(review, `${path}/replace`)).status).toBe(303)
  expect([await stockOf(shop, lamp), await stockOf(shop, shade)]).toEqual([
    [10, 0],
    [10, 1],
  ])
  expect(await buyer()).toMatch(/A refund of \$6\.00 is to come.*In exchange you get: 1 × Shade/)
})

it('stops offering returns once they are switched off in the settings', async () => {
  const shop = await newShop()
  const order = await delivered(shop, [await shop.addProduct()])
  const { staff, address, buyer } = pagesOf(shop, order)
  await fillIn(staff, '/admin/settings', { returnRequests: [] })
  expect(await buyer()).not.toContain('Return items')
  expect((await askToReturn(shop, order)).status).toBe(409)
  await fillIn(staff, `${address}/returns/new`, { [`lines.${order.lines[0].id}.quantity`]: '1' })
  expect((await reloadOrder(shop, order)).returns).toMatchObject([{ status: 'approved', requestedBy: 'staff' }])
})
