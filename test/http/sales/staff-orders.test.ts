import { expect, it } from 'vitest'
import { errorBeside, formOn, wordsOf } from '../../support/admin'
import { documentsOf, totalSales } from '../../support/books'
import { ADDRESS, buy, expectIntegrity, pay, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { drain, emailsTo, subscribe, withMailbox } from '../../support/outbox'
import { countByStatus, newShop, testStore, times, travel } from '../../support/shop'
import { FULL_ADDRESS } from '../../support/shopper'

const WRAP = { name: 'Gift wrap', quantity: 1, unitPrice: 300 }
const lineOf = ({ variantId }, fields = {}) => ({ variantId, quantity: 1, ...fields })

it('sells over the counter in one step, with no email, no address and manual payment switched off', async () => {
  const shop = await newShop({ ...withMailbox(), WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  await shop.api.patch('/settings', { manualPayment: false })
  await shop.create('/tax-rates', { name: 'State', country: 'US', region: 'NY', percent: 10 })
  const hook = await subscribe(shop, ['order.created', 'order.paid', 'order.fulfilled'])
  const lamp = await shop.addProduct()
  const order = await shop.create('/orders', {
    lines: [lineOf(lamp, { quantity: 2, unitPrice: 900 }), WRAP, { ...WRAP, name: 'Stamp', taxClass: 'exempt' }],
    walkIn: { region: 'NY' },
    payment: 'paid',
    fulfilled: true,
  })
  expect(order).toMatchObject({ number: 1001, status: 'completed', email: '', amountDue: 0, holdExpiresAt: null })
  expect(order.totals).toEqual({ subtotal: 2400, discount: 0, shipping: 0, tax: 210, total: 2610 })
  expect({ ...(await reloadOrder(shop, order)), token: order.token }).toEqual(order)
  expect(await stockOf(shop, lamp)).toEqual([8, 0])
  expect(await documentsOf(shop, order)).toEqual([['invoice', 1, 2610]])
  expect((await hook.events()).map(({ type, data }) => `${type} ${data.number}`).sort()).toEqual([
    'order.created 1001',
    'order.fulfilled 1001',
    'order.paid 1001',
  ])
  expect(await shop.sql(`SELECT topic FROM outbox WHERE kind = 'email'`)).toEqual([])
  expect((await shop.operator().get(`/admin/orders/${order.id}`)).status).toBe(200)

  await shop.create(`/orders/${order.id}/refunds`, {
    lines: [{ lineId: order.lines[1].id, quantity: 1 }],
    restock: true,
  })
  expect(await totalSales(shop)).toBe(2280)
  await expectIntegrity(shop)
})

it('prices as a checkout does, and changes nothing in a dry run', async () => {
  const shop = await newShop()
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 8.875 })
  await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  const { id: shippingMethodId } = await shop.create('/shipping-methods', { name: 'Post', price: 499 })
  const lamp = await shop.addProduct({ unitPrice: 1999 })
  const terms = { shippingAddress: ADDRESS, shippingMethodId, discountCode: 'ten' }
  const { totals } = await buy(shop, [[lamp, 3]], terms)
  const body = { lines: [lineOf(lamp, { quantity: 3 })], ...terms }
  const preview = await shop.api.post('/orders?dryRun=true', body)
  expect([preview.status, preview.body.totals]).toEqual([200, totals])
  expect(await stockOf(shop, lamp)).toEqual([10, 3])
  expect((await shop.create('/orders', body)).totals).toEqual(totals)
  expect(await totalSales(shop)).toBe(0)
  await expectIntegrity(shop)
})

it('emails a customer a link to pay, with custom shipping', async () => {
  const shop = await newShop(withMailbox())
  const customer = await shop.create('/customers', { name: 'Ada', email: 'ada@example.com' })
  const order = await shop.create('/orders', {
    lines: [WRAP],
    customerId: customer.id,
    shippingAddress: ADDRESS,
    customShipping: { name: 'Courier', price: 700 },
    payment: 'link',
  })
  expect(order).toMatchObject({ customerId: customer.id, amountDue: 1000, shippingMethod: { name: 'Courier' } })
  const link = `/orders/${order.id}/payment?token=${order.token}`
  expect((await emailsTo(shop, 'ada@example.com')).filter(({ text }) => text.includes(link))).toHaveLength(1)
  expect((await shop.visitor().get(link)).status).toBe(200)
})

it('lets an unpaid order with custom lines lapse, and reopens it when the money comes', async () => {
  const shop = await newShop()
  const lamp = await shop.addProduct()
  const order = await shop.create('/orders', { lines: [lineOf(lamp), WRAP] })
  travel({ days: 8 })
  await drain(shop)
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
  await pay(shop, order)
  expect(await stockOf(shop, lamp)).toEqual([10, 1])
  await expectIntegrity(shop)
})

it('sells the last unit once, and replays a repeated request', async () => {
  const shop = await newShop()
  const body = { lines: [lineOf(await shop.addProduct({ unitsInStock: 1 }))], payment: 'paid', fulfilled: true }
  const send = (key) => shop.api.post('/orders', body, { 'Idempotency-Key': `key ${key}` })
  const replies = await Promise.all(times(5, send))
  expect(countByStatus(replies)).toEqual({ 201: 1, 409: 4 })
  const winner = replies.findIndex(({ status }) => status === 201)
  expect(await send(winner)).toMatchObject({ status: 201, body: replies[winner].body })
  await expectIntegrity(shop)
})

it('refuses bad input by name, and makes no order', async () => {
  const shop = await newShop()
  const lamp = await shop.addProduct()
  await shop.create('/discounts', { code: 'ONCE', type: 'percent', percent: 10, maxUsesPerCustomer: 1 })
  const cases = [
    [{ lines: [] }, 'lines'],
    [{ lines: [{ name: 'Repair', quantity: 1 }] }, 'lines.0.unitPrice'],
    [{ lines: [WRAP, lineOf({ variantId: 'nothing' })] }, 'lines.1.variantId'],
    [{ lines: [lineOf(lamp), lineOf(lamp)] }, 'lines.1.variantId'],
    [{ customerId: 'nobody' }, 'customerId'],
    [{ payment: 'link' }, 'email'],
    [{ customShipping: { name: 'Courier', price: 1 } }, 'shippingAddress'],
    [{ shippingAddress: ADDRESS, shippingMethodId: 'none' }, 'shippingMethodId'],
    [{ discountCode: 'ONCE' }, 'discountCode'],
    [{ discountCode: 'UNKNOWN' }, 'discount_unavailable'],
    [{ lines: [lineOf(lamp, { quantity: 11 })] }, 'out_of_stock'],
    [{ expectedTotal: 299 }, 'total_changed'],
  ]
  for (const [fields, cause] of cases) {
    const { body } = await shop.api.post('/orders', { lines: [WRAP], ...fields })
    expect(body.errors?.[0].field ?? body.code).toBe(cause)
  }
  const { secret } = await shop.create('/api-keys', { name: 'Till', scopes: ['orders:write'] })
  for (const fields of [{ fulfilled: true }, { customerId: 'anyone' }]) {
    const reply = await shop.client({ Authorization: `Bearer ${secret}` }).post('/orders', { lines: [WRAP], ...fields })
    expect(reply.status).toBe(403)
  }
  expect(await shop.listAll('/orders')).toEqual([])
})

it("obeys a project's checkout rules", async () => {
  const rule = ({ placedBy, cart }) => ({ code: `${placedBy}_${cart.totals.total}`, message: 'Not today.' })
  const shop = await newShop({}, testStore({ checkoutRules: { rule } }))
  expect(refusalOf(await shop.api.post('/orders', { lines: [WRAP] }))).toEqual([409, 'staff_300'])
})

it('takes a phone order in the admin, without JavaScript', async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { maxUnpaidUnits: 1 })
  const lamp = await shop.addProduct({ sku: 'LAMP-1' })
  const customer = await shop.create('/customers', { name: 'Ada', email: 'ada@example.com', addresses: [FULL_ADDRESS] })
  const staff = await shop.signedInStaff('manager')
  const path = '/admin/orders/new'
  let page = await staff.get(path)
  const press = async (fields) => {
    page = await staff.post(path, { ...(await formOn(page, path)), ...fields })
    return page
  }
  expect((await press({ productSearch: 'lamp-1' })).text).toContain(`value="${lamp.variantId}"`)
  await press({ addVariant: lamp.variantId })
  await press({ addCustomLine: 'true' })
  await press({ addCustomLine: 'true' })
  await press({ removeLine: '1', 'lines.2.name': 'Gift wrap', 'lines.2.unitPrice': '3.00' })
  await press({ addVariant: lamp.variantId })
  expect((await press({ customerSearch: 'ada' })).text).toContain(`value="${customer.id}"`)
  expect(wordsOf(await press({ chooseCustomer: customer.id }))).toContain('Total $23.00')
  expect(errorBeside(await press({ 'lines.0.unitPrice': 'nine' }), 'lines.0.unitPrice')).toBeDefined()
  await press({ 'lines.0.unitPrice': '9.00', shippingMethodId: 'custom', 'customShipping.price': '5' })

  const create = { create: 'true', payment: 'later', 'customShipping.name': 'Courier' }
  expect((await press({ ...create, 'customShipping.price': '6' })).status).toBe(409)
  expect(wordsOf(page)).toContain('Total $27.00')
  const fields = { ...(await formOn(page, path)), ...create }
  const replies = [await staff.post(path, fields), await staff.post(path, fields)]
  const [order, ...others] = await shop.listAll('/orders')
  expect(others).toEqual([])
  expect(replies.map(({ location }) => location)).toEqual(times(2, () => `/admin/orders/${order.id}`))
  expect(order).toMatchObject({ customerId: customer.id, amountDue: 2700, shippingAddress: FULL_ADDRESS })
})
