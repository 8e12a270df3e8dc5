import { expect, it } from 'vitest'
import { fillIn, wordsOf } from '../../support/admin'
import { backupOf, restore } from '../../support/backups'
import { documentsOf, totalSales } from '../../support/books'
import { buy, buyAndPay, expectIntegrity, linesOf, pay, refusalOf, reloadOrder } from '../../support/buying'
import { emailsTo, subscribe, withMailbox } from '../../support/outbox'
import { newShop, PASSWORD } from '../../support/shop'

const EMAIL = 'zelda.quux@example.com'
const HOME = {
  name: 'Zelda Homebody',
  line1: '7 Hidden Lane',
  city: 'Secretville',
  postalCode: '90417-55',
  country: 'US',
}
const BILLING = { name: 'Zelda Payer', line1: '9 Ledger Road', city: 'Billington', country: 'US', phone: '555-0177' }
const SHIPPING = { ...HOME, phone: '555-0142' }
const DETAILS = [
  ...['quux', 'homebody', 'hidden lane', 'secretville', '90417-55', '555-0142', '555-0177', 'accountname'],
  ...[
    'ring twice',
    'shoesize',
    'trackme',
    'rude on the phone',
    'gave me a rash',
    'half typed',
    'former flat',
    'workmail',
    'mistyped street',
  ],
]

const erase = (shop, email = EMAIL) => shop.api.post('/erasures', { email })
const ship = (shop, order, fields = {}) => shop.create(`/orders/${order.id}/fulfillments`, fields)
const keyed = () => ({ 'Idempotency-Key': crypto.randomUUID() })

/** A buyer who has left a trace wherever one can, as a guest and with an account. */
async function leaveTraces(shop) {
  const lamp = await shop.addProduct()
  const terms = { shippingAddress: SHIPPING, billingAddress: BILLING, note: 'Ring twice', metadata: { shoesize: 'x' } }
  const mistyped = { ...SHIPPING, line1: 'Mistyped street' }
  const asGuest = await buyAndPay(shop, [lamp], { ...terms, shippingAddress: mistyped, email: EMAIL })
  await shop.api.patch(`/orders/${asGuest.id}`, { shippingAddress: SHIPPING })

  const { token } = await shop.create('/customer-registrations', {
    name: 'Accountname',
    email: EMAIL,
    password: PASSWORD,
  })
  const customer = shop.client({ Authorization: `Bearer ${token}` })
  await customer.post('/me/addresses', HOME, keyed())
  const former = await customer.post('/me/addresses', { ...HOME, line1: 'Former flat' }, keyed())
  await customer.delete(`/me/addresses/${former.body.id}`)
  const cart = await customer.post(
    '/carts',
    { ...terms, email: 'workmail@example.com', lines: linesOf([lamp]) },
    keyed(),
  )
  const checkout = { expectedTotal: 1000, paymentMethod: 'manual' }
  const signedIn = (await customer.post(`/carts/${cart.body.id}/checkout`, checkout, keyed())).body
  await pay(shop, signedIn)

  for (const { id } of [asGuest, signedIn]) {
    await shop.api.post(`/orders/${id}/fulfillments`, { trackingNumber: 'TRACKME1' }, keyed())
    await shop.api.post(`/orders/${id}/notes`, { note: 'Rude on the phone' }, keyed())
  }
  const lines = [{ lineId: asGuest.lines[0].id, quantity: 1 }]
  const returned = await shop.create(`/orders/${asGuest.id}/returns`, { lines, reason: 'Gave me a rash' })
  await shop.create(`/orders/${asGuest.id}/returns/${returned.id}/cancel`, {})

  const browser = shop.visitor()
  await browser.post('/cart/add', { variantId: lamp.variantId, quantity: '1' })
  await browser.post('/checkout/details', { email: ` ${EMAIL.toUpperCase()}`, 'shippingAddress.line1': 'Half typed' })
  return { lamp, asGuest, signedIn, customer }
}

const foundIn = (text, details) => details.filter((detail) => text.toLowerCase().includes(detail))

it('erases a buyer from everywhere, a new backup included, but for the name and address on documents', async () => {
  // Without an email service, every email is still unsent.
  const shop = await newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  const hook = await subscribe(shop, ['order.created', 'order.fulfilled', 'customer.created', 'customer.erased'])
  const { lamp, asGuest, signedIn, customer } = await leaveTraces(shop)
  const other = await buy(shop, [lamp], { email: 'other@example.com' })
  await hook.events()
  const details = [...DETAILS, asGuest.token.toLowerCase(), signedIn.token.toLowerCase()]
  expect(foundIn(await backupOf(shop), details)).toEqual(details)
  const [entries, otherBefore] = [await shop.listAll('/audit'), await reloadOrder(shop, other)]

  const { status, body } = await shop.api.post('/erasures', { email: EMAIL.toUpperCase() }, keyed())
  expect([status, body.orderIds.toSorted()]).toEqual([201, [asGuest.id, signedIn.id].sort()])

  const backup = await backupOf(shop)
  expect(backup.split('\n').filter((line) => foundIn(line, details).length > 0)).toEqual([])
  expect(backup.match(/Zelda Payer|9 Ledger Road/g)).toHaveLength(4)
  expect(await documentsOf(shop, asGuest)).toEqual([['invoice', 1, 1000]])
  expect(await totalSales(shop)).toBe(2000)
  expect(await reloadOrder(shop, other)).toEqual(otherBefore)
  const after = await shop.listAll('/audit')
  expect(after.slice(-entries.length).map(({ at, action }) => [at, action])).toEqual(
    entries.map(({ at, action }) => [at, action]),
  )
  expect(after.slice(0, -entries.length).map(({ action }) => action)).toContain('erasure.completed')
  expect((await hook.events()).at(-1)).toMatchObject({ type: 'customer.erased', data: body })

  expect((await customer.get('/me')).status).toBe(401)
  expect((await shop.guest.get(`/orders/${asGuest.id}?token=${asGuest.token}`)).status).toBe(404)
  for (const q of ['homebody', 'trackme1', EMAIL]) expect(await shop.listAll(`/orders?q=${q}`)).toEqual([])
  for (const path of [`/admin/orders/${asGuest.id}`, '/admin/orders', '/admin/customers', '/admin/audit']) {
    const page = await shop.operator().get(path)
    expect([page.status, foundIn(page.text, details)]).toEqual([200, []])
  }
  const mailing = await shop.redeploy(withMailbox())
  expect(await emailsTo(mailing, 'other@example.com')).toHaveLength(1)
  expect(mailing.env.EMAIL.sent).toHaveLength(1)

  await mailing.create(`/orders/${signedIn.id}/refunds`, { amount: 100 })
  expect(await totalSales(mailing)).toBe(1900)
  await expectIntegrity(mailing)
  const copy = await newShop()
  expect((await restore(copy, backup)).status).toBe(200)
  await expectIntegrity(copy)
})

it('exports all of it, and nothing that opens a door', async () => {
  const shop = await newShop()
  const { lamp, asGuest } = await leaveTraces(shop)
  await buy(shop, [lamp], { email: 'other@example.com' })
  const { body, text } = await shop.api.get(`/personal-data?email=${EMAIL}`)
  const kept = DETAILS.filter((detail) => detail !== 'former flat')
  expect(foundIn(text, kept)).toEqual(kept)
  expect([body.orders.length, body.documents.length, body.carts.length]).toEqual([2, 2, 3])
  const secrets = (await shop.sql('SELECT id FROM carts UNION SELECT password_hash FROM customers')).flat()
  expect([...secrets, asGuest.token, 'other@example.com'].filter((secret) => text.includes(secret))).toEqual([])
})

it('stops at an order that is open, or has money due or owed, and names it', async () => {
  const shop = await newShop()
  const lamp = await shop.addProduct()
  const open = await buy(shop, [lamp], { email: EMAIL })
  const due = await buy(shop, [[lamp, 2]], { email: EMAIL })
  const owed = await buyAndPay(shop, [lamp], { email: EMAIL })
  await ship(shop, due, { lines: [{ lineId: due.lines[0].id, quantity: 1 }] })
  for (const { id } of [due, owed]) await shop.create(`/orders/${id}/cancel`, {})
  const reply = await erase(shop)
  expect(refusalOf(reply)).toEqual([409, 'order_unfinished'])
  expect(reply.body.detail).toBe(
    'Nothing was erased. Order #1001 is still open. Order #1002 has money due. Order #1003 has money owed to the buyer.',
  )
  expect((await reloadOrder(shop, open)).email).toBe(EMAIL)
  expect(wordsOf(await shop.operator().get(`/admin/personal-data?email=${EMAIL}`))).toContain('#1001 is still open')
})

it('erases an account that was deleted earlier, from the admin', async () => {
  const shop = await newShop()
  const { id } = await shop.create('/customers', { name: 'Accountname', email: EMAIL })
  await shop.api.delete(`/customers/${id}`)
  const staff = shop.operator()
  const download = await staff.get(`/admin/personal-data/export?email=${EMAIL}`)
  expect(download.headers.get('Content-Disposition')).toContain('personal-data.json')
  expect(download.text).toContain('Accountname')
  expect((await staff.get('/admin/personal-data?email=nonsense')).status).toBe(422)
  const reply = fillIn(staff, `/admin/personal-data?email=${EMAIL}`, {}, '/admin/personal-data/erase')
  expect(wordsOf(await staff.follow(reply))).toContain('was erased')
  expect(foundIn(await backupOf(shop), DETAILS)).toEqual([])
})

it('never repeats an earlier request, and finds it behind many newer ones', async () => {
  const shop = await newShop()
  const order = await buyAndPay(shop, [await shop.addProduct()], { email: EMAIL })
  await ship(shop, order)
  const refund = () => shop.api.post(`/orders/${order.id}/refunds`, { amount: 100 }, { 'Idempotency-Key': 'refund' })
  await refund()
  await shop.sql(`WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 21000)
    INSERT INTO idempotency_keys SELECT i, 'f', '{}', 9e15 FROM n`)
  expect((await erase(shop)).status).toBe(201)
  expect(refusalOf(await refund())).toEqual([422, 'idempotency_key_reused'])
  expect((await reloadOrder(shop, order)).amountRefunded).toBe(100)
})

it('needs the right to the orders as well', async () => {
  const shop = await newShop()
  const { secret } = await shop.create('/api-keys', { name: 'CRM', scopes: ['customers:write'] })
  const key = shop.client({ Authorization: `Bearer ${secret}` })
  expect((await key.get(`/personal-data?email=${EMAIL}`)).status).toBe(403)
  expect((await key.post('/erasures', { email: EMAIL })).status).toBe(403)
})

it('lets the database make no change to the logs but that redaction', async () => {
  const shop = await newShop()
  await buy(shop, [await shop.addProduct()])
  const changes = [
    `audit_entries SET at = 1`,
    `audit_entries SET actor_name = '[erased]'`,
    `audit_entries SET changes = '{}'`,
    `audit_entries SET changes = json_set(changes, '$.total.after', 1) WHERE action = 'order.created'`,
    `stock_movements SET actor_name = 'Someone'`,
    `stock_movements SET actor_name = '[erased]', delta = 5 WHERE order_id IS NOT NULL`,
  ]
  for (const change of changes) await expect(shop.sql(`UPDATE ${change}`), change).rejects.toThrow()
  await shop.sql(
    `UPDATE audit_entries SET changes = json_set(changes, '$.total.after', '[erased]') WHERE action = 'order.created'`,
  )
})
