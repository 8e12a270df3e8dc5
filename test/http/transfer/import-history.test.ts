import { expect, it } from 'vitest'
import { backupOf, restore, workOff } from '../../support/backups'
import { buyAndPay, expectIntegrity } from '../../support/buying'
import { importFile, lines } from '../../support/imports'
import { newShop, PASSWORD } from '../../support/shop'

const CUSTOMERS = lines(
  'Customer ID,First Name,Last Name,Email,Accepts Email Marketing,Default Address Address1,Default Address City,Default Address Province Code,Default Address Country Code,Default Address Zip,Default Address Phone,Phone,Tax Exempt',
  "7.1E+12,Ada,Byron,Ada@Example.com,yes,1 Main St,Hoboken,NJ,US,'07030,1.20155E+10,'+12015550100,yes",
  '7.2E+12,No,Email,,no,,,,,,,,no',
  '7.3E+12,Bo,Li,bo@example.com,no,,,,,,,,no',
)
const HEADER =
  'Name,Email,Financial Status,Fulfillment Status,Currency,Subtotal,Shipping,Taxes,Total,Discount Amount,Created at,Lineitem quantity,Lineitem name,Lineitem price,Tax 1 Name,Tax 1 Value'
const ORDERS = lines(
  HEADER,
  '#1001,ada@example.com,paid,fulfilled,EUR,20.00,5.00,4.75,29.75,2.00,2024-05-11 09:55:16 -0400,2,Mug,10.00,VAT 19%,4.75',
  '#EU1001,bo@example.com,pending,unfulfilled,JPY,1100.00,0.00,100.00,1100.00,0.00,2024-06-01 10:00:00 +0900,1,Fan,1100.00,,',
  '#1001,ada@example.com,,,,,,,,,2024-05-11 09:55:16 -0400,1,Spoon,2.00,,',
)
const UNCHANGED = { status: 'done', created: 0, updated: 0 }

const search = async (shop, query) => (await shop.api.get(`/orders?${new URLSearchParams(query)}`)).body.data
const namesOf = (orders) => orders.map(({ imported, number }) => imported?.name ?? number)

it('imports customers silently, previews changes, and reads its own export', async () => {
  const shop = await newShop()
  expect(await importFile(shop, CUSTOMERS)).toMatchObject({ status: 'done', kind: 'customers', created: 2, skipped: 1 })
  const [ada] = await shop.listAll('/customers?q=byron')
  const addresses = [{ name: 'Ada Byron', postalCode: '07030', region: 'NJ', phone: '+12015550100', isDefault: true }]
  const expected = { email: 'ada@example.com', taxExempt: true, acceptsMarketing: true, addresses }
  expect(ada).toMatchObject(expected)
  expect(await shop.sql('SELECT * FROM outbox')).toEqual([])
  expect(await importFile(shop, CUSTOMERS)).toMatchObject(UNCHANGED)
  const stranger = { name: 'Eve', email: ada.email, password: PASSWORD }
  expect((await shop.guest.post('/customer-registrations', stranger)).status).toBe(409)

  const sheet = lines('Email,Newsletter,Street,City,Country', 'ada@example.com,no,Ring 1,Bonn,Germany')
  expect((await importFile(shop, sheet, { dryRun: 'true' })).changes).toMatchObject([
    { field: 'acceptsMarketing', before: 'yes', after: 'no' },
    { field: 'address 2', before: null, after: expect.stringContaining('Bonn, DE') },
  ])
  const exported = (await shop.api.get('/exports/customers.csv')).text
  expect(await importFile(shop, exported)).toMatchObject(UNCHANGED)
  const other = await newShop()
  await importFile(other, exported)
  expect(await other.listAll('/customers?q=byron')).toMatchObject([expected])
  expect(await importFile(shop, lines('Email,Tax Exempt', 'bo@example.com,maybe'))).toMatchObject({
    status: 'failed',
    errors: [{ row: 2, message: '"maybe" must be yes or no.' }],
  })
  await importFile(shop, lines('Email,Newsletter', 'ada@example.com,no'))
  expect(await shop.listAll('/customers?q=byron')).toMatchObject([{ ...expected, acceptsMarketing: false }])
})

it("shows history to its customer, and not to whoever registered another's address", async () => {
  const shop = await newShop()
  const bo = await shop.create('/customers', { email: 'bo@example.com', name: 'Eve', password: PASSWORD })
  await importFile(shop, ORDERS)
  expect(await importFile(shop, CUSTOMERS)).toMatchObject({ created: 1, updated: 0 })
  expect(await search(shop, { customerId: bo.id })).toEqual([])

  const [ada] = await shop.listAll('/customers?q=byron')
  await shop.api.patch(`/customers/${ada.id}`, { password: PASSWORD })
  const [order] = await search(shop, { customerId: ada.id })
  const visitor = shop.visitor()
  await visitor.post('/customers/login', { email: ada.email, password: PASSWORD })
  expect((await visitor.get('/customers/account')).text).toContain('1001')
  const page = (await visitor.get(`/orders/${order.id}`)).text
  expect(page).toContain('€29.75')
  expect(page).not.toContain(String(order.number))
  const { token } = (await shop.guest.post('/customer-sessions', { email: ada.email, password: PASSWORD })).body
  const refusal = await shop.client({ Authorization: `Bearer ${token}` }).post(`/orders/${order.id}/buyer-cancellation`)
  expect(refusal.status).toBe(409)

  expect((await shop.api.post('/erasures', { email: ada.email })).status).toBe(201)
  expect(await importFile(shop, ORDERS)).toMatchObject(UNCHANGED)
  expect((await shop.api.get(`/orders/${order.id}`)).body).toMatchObject({ email: '', customerId: null })
  await expectIntegrity(shop)
})

it("keeps past orders apart from the shop's own, unchangeable, and in backups", async () => {
  const shop = await newShop()
  expect(await importFile(shop, ORDERS)).toMatchObject({ status: 'done', kind: 'orders', created: 2, errors: [] })
  const past = await search(shop, {})
  expect(past).toMatchObject([
    {
      imported: { name: '#1001', number: 1001 },
      currency: 'EUR',
      createdAt: '2024-05-11T13:55:16.000Z',
      totals: { subtotal: 2200, discount: 200, shipping: 500, tax: 475, total: 2975 },
      taxes: [{ name: 'VAT', percent: 19, tax: 475 }],
      lines: [{ name: 'Mug', quantity: 2, fulfilledQuantity: 2 }, { name: 'Spoon' }],
    },
    { currency: 'JPY', pricesIncludeTax: true, totals: { total: 1100 }, paymentStatus: 'pending', amountDue: 0 },
  ])
  for (const table of ['outbox', 'stock_movements', 'documents'])
    expect(await shop.sql(`SELECT * FROM ${table}`)).toEqual([])
  expect(await search(shop, { balance: 'due' })).toEqual([])
  expect((await shop.api.get('/exports/orders.csv')).text).not.toContain('Mug')

  const { id } = past[1]
  const steps = { payments: { amount: 1 }, refunds: { amount: 1 }, fulfillments: {}, cancel: {}, notes: { note: 'x' } }
  for (const [step, body] of Object.entries(steps)) {
    expect((await shop.api.post(`/orders/${id}/${step}`, body)).body).toMatchObject({
      status: 409,
      code: 'order_imported',
    })
  }
  expect((await shop.api.patch(`/orders/${id}`, { metadata: { a: 'b' } })).status).toBe(409)
  expect((await shop.api.get(`/orders/${id}/invoice`)).status).toBe(409)
  expect((await shop.operator().get(`/admin/orders/${id}`)).text).toContain('Imported from Shopify')
  for (const form of ['details', 'edit', 'payment-link', 'refund', 'cancel']) {
    const page = await shop.operator().get(`/admin/orders/${id}/${form}`)
    expect([form, page.status]).toEqual([form, 409])
    expect(page.text).toContain('imported from another platform as history')
  }
  expect((await shop.operator().get('/admin/orders')).text).toContain('#EU1001 (imported)')

  await buyAndPay(shop, [await shop.addProduct()])
  const restored = await newShop()
  expect((await restore(restored, await backupOf(shop))).status).toBe(200)
  await workOff(restored)
  for (const one of [shop, restored]) {
    for (const q of ['1001', '#1001']) expect(namesOf(await search(one, { q }))).toEqual([1001, '#1001', '#EU1001'])
    for (const q of ['#EU1001', 'fan']) expect(namesOf(await search(one, { q }))).toEqual(['#EU1001'])
    await expectIntegrity(one)
  }
  expect(await importFile(shop, ORDERS.replace('29.75', 'lots'))).toMatchObject({
    status: 'failed',
    errors: [{ row: 2, message: '"lots" is not an amount in EUR.' }],
  })
  await shop.sql("UPDATE orders SET status = 'open' WHERE id = ?", id)
  expect((await shop.api.get('/integrity')).body.problems).toMatchObject([{ code: 'order_imported', subjectId: id }])
})
