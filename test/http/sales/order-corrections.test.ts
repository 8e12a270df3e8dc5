import { beforeEach, expect, it } from 'vitest'
import { fillIn, formOn, wordsOf } from '../../support/admin'
import { documentsOf } from '../../support/books'
import { ADDRESS, buy, buyAndPay, expectIntegrity, linesOf, refusalOf, reloadOrder } from '../../support/buying'
import { drain, emailsTo, subjectsTo, withMailbox } from '../../support/outbox'
import { newShop, PASSWORD } from '../../support/shop'

const GERMANY = { ...ADDRESS, country: 'DE', postalCode: '10115' }

let shop
let lamp
let usTax
beforeEach(async () => {
  shop = await newShop(withMailbox())
  lamp = await shop.addProduct({ unitPrice: 1000 })
  usTax = await shop.create('/tax-rates', { name: 'Sales tax', country: 'US', percent: 10 })
  await shop.create('/tax-rates', { name: 'VAT', country: 'DE', percent: 19 })
})

const patch = (order, body, query = '') => shop.api.patch(`/orders/${order.id}${query}`, body)

it('just saves a typo, even though the rate has changed since the sale', async () => {
  const order = await buyAndPay(shop, [lamp])
  await shop.api.patch(`/tax-rates/${usTax.id}`, { percent: 25 })
  const changes = {
    shippingAddress: { ...ADDRESS, line1: '7 Main Street' },
    billingAddress: GERMANY,
    note: 'Ring twice',
  }
  expect((await patch(order, changes)).status).toBe(200)
  expect(await reloadOrder(shop, order)).toMatchObject({ ...changes, totals: order.totals })
  expect(await documentsOf(shop, order)).toHaveLength(1)
  expect(await subjectsTo(shop, order.email)).not.toContain('Order #1001 was updated')
})

it('asks before an address changes the tax and the shipping', async () => {
  const [free] = await shop.listAll('/shipping-methods')
  await shop.api.patch(`/shipping-methods/${free.id}`, { countries: ['US'] })
  const order = await buyAndPay(shop, [lamp])
  expect(refusalOf(await patch(order, { shippingAddress: GERMANY }))).toEqual([409, 'no_shipping_method'])
  await shop.create('/shipping-methods', { name: 'Abroad', price: 500, countries: ['DE'] })
  const preview = await patch(order, { shippingAddress: GERMANY }, '?dryRun=true')
  expect(preview.body).toMatchObject({ totals: { shipping: 500, total: 1785 }, amountDue: 685 })
  expect((await patch(order, { shippingAddress: GERMANY })).body).toMatchObject({ code: 'total_changed', total: 1785 })
  expect((await reloadOrder(shop, order)).shippingAddress.country).toBe('US')
  await patch(order, { shippingAddress: GERMANY, expectedTotal: 1785 })
  expect(await reloadOrder(shop, order)).toMatchObject({ shippingMethod: { name: 'Abroad' }, amountDue: 685 })
  await expectIntegrity(shop)
})

it('leaves what has shipped at its price, and in the books where it went', async () => {
  const order = await buyAndPay(shop, [[lamp, 3]])
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  const { body } = await patch(order, { shippingAddress: GERMANY, expectedTotal: 3480 })
  expect(body.lines).toMatchObject([
    { quantity: 1, total: 1100 },
    { quantity: 2, total: 2380 },
  ])
  const taxes = `SELECT country, sum(tax) FROM book_entries WHERE kind = 'line' GROUP BY country`
  expect(await shop.sql(taxes)).toEqual([
    ['DE', 380],
    ['US', 100],
  ])
  await expectIntegrity(shop)
})

it("sends this order's waiting emails to the corrected address", async () => {
  const { send } = shop.env.EMAIL
  shop.env.EMAIL.send = () => Promise.reject(new Error('No such mailbox'))
  const order = await buy(shop, [lamp], { email: 'ada@exmaple.com' })
  await buy(shop, [lamp], { email: 'ada@exmaple.com' })
  await drain(shop)
  shop.env.EMAIL.send = send
  await patch(order, { email: 'Ada@Example.com' })
  expect(await subjectsTo(shop, 'ada@example.com')).toEqual(['Order #1001 is confirmed'])
})

it('moves the order, with its use of a discount, from the account that claimed it to the right one', async () => {
  await shop.create('/discounts', { code: 'ONCE', type: 'percent', percent: 10, maxUsesPerCustomer: 1 })
  const order = await buy(shop, [lamp], { email: 'eve@example.com', discountCode: 'ONCE' })
  const eve = await shop.create('/customers', { email: 'eve@example.com', name: 'Eve', password: PASSWORD })
  const ada = await shop.create('/customers', { email: 'ada@example.com', name: 'Ada', password: PASSWORD })
  await shop.sql('UPDATE customers SET email_verified_at = ?', Date.now())
  await shop.sql('UPDATE orders SET customer_id = ?', eve.id)
  expect((await patch(order, { email: ada.email })).body.customerId).toBe(ada.id)
  const again = ({ email }) => shop.api.post('/carts', { lines: linesOf([lamp]), email, discountCode: 'ONCE' })
  expect([(await again(ada)).body.discountProblem, (await again(eve)).body.discountProblem]).toEqual([
    'already_used',
    null,
  ])
  await expectIntegrity(shop)
})

it('corrects tracking, with a link that held the old number, and tells the buyer only if asked', async () => {
  const order = await buy(shop, [lamp])
  const shipment = await shop.create(`/orders/${order.id}/fulfillments`, {
    trackingNumber: 'A1',
    trackingUrl: 'https://post.example/?n=A1',
  })
  const path = `/orders/${order.id}/fulfillments/${shipment.id}`
  expect((await shop.api.patch(path, { trackingNumber: 'B2' })).body.trackingUrl).toBe('https://post.example/?n=B2')
  expect((await shop.api.patch(path, { trackingUrl: 'javascript:alert(1)' })).status).toBe(422)
  await fillIn(shop.operator(), `/admin${path}`, { carrier: 'Pigeon', notify: 'true' })
  const told = (await emailsTo(shop, order.email)).filter(({ subject }) => subject.startsWith('New tracking'))
  expect(told).toMatchObject([{ text: expect.stringContaining('Pigeon B2') }])
})

it('previews and asks in the admin, and tells a second editor', async () => {
  const order = await buyAndPay(shop, [lamp])
  const staff = shop.operator()
  const path = `/admin/orders/${order.id}/details`
  const opened = await formOn(await staff.get(path), path)
  const asked = await staff.post(path, {
    ...opened,
    'shippingAddress.country': 'DE',
    'shippingAddress.postalCode': '10115',
  })
  expect(wordsOf(asked)).toContain('Total $11.00 $11.90')
  expect(wordsOf(await staff.follow(staff.post(path, await formOn(asked, path))))).toContain('$0.90 to pay')
  expect(wordsOf(await staff.post(path, { ...opened, note: 'Late' }))).toContain('has changed since you opened it')
  expect(await reloadOrder(shop, order)).toMatchObject({
    shippingAddress: { country: 'DE' },
    billingAddress: null,
    note: null,
  })
})
