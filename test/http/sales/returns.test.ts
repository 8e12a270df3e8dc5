import { beforeEach, expect, it } from 'vitest'
import { totalSales } from '../../support/books'
import { buy, buyAndPay, expectIntegrity, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { emailsTo, subjectsTo, subscribe, withMailbox } from '../../support/outbox'
import { askToReturn, balanceOf, cameBack, delivered, pathOf, unitsOf } from '../../support/returns'
import { countByStatus, newShop, PASSWORD, times, travel } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop({ ...withMailbox(), WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  lamp = await shop.addProduct()
})

it('takes a return from the request to the refund, and tells everyone', async () => {
  await shop.api.patch('/settings', { email: 'staff@example.com' })
  await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  const hook = await subscribe(shop, ['return.requested', 'return.approved', 'return.received', 'return.completed'])
  const order = await delivered(shop, [[lamp, 3]], { discountCode: 'TEN' })
  const { body: asked } = await askToReturn(shop, order, 2)
  expect(asked).toMatchObject({ status: 'requested', requestedBy: 'buyer', reason: 'Too dim' })
  expect((await shop.listAll('/attention')).map(({ code }) => code)).toContain('return_requested')

  await shop.create(pathOf(asked, 'approve'), { instructions: 'Send it to Dock 4' })
  expect(await balanceOf(shop, order)).toEqual([0, 0])
  await shop.create(pathOf(asked, 'receive'), { lines: unitsOf(order), restock: true })
  await shop.create(pathOf(asked, 'receive'), {})
  expect([await balanceOf(shop, order), await stockOf(shop, lamp)]).toEqual([
    [0, 1800],
    [8, 0],
  ])

  const done = await shop.create(pathOf(asked, 'refund'), {})
  expect(await reloadOrder(shop, order)).toMatchObject({
    amountOwed: 0,
    refunds: [{ id: done.refundId, amount: 1800 }],
    returns: [{ status: 'completed', lines: [{ received: 2, restocked: 1 }] }],
  })
  expect([await totalSales(shop), await stockOf(shop, lamp)]).toEqual([900, [8, 0]])
  const emails = await emailsTo(shop, order.email)
  expect(emails.filter(({ subject }) => subject.startsWith('Your return'))).toHaveLength(4)
  expect(emails.find(({ subject }) => subject.endsWith('Approved')).text).toContain('Dock 4')
  expect(await subjectsTo(shop, 'staff@example.com')).toContain('Return requested for order #1001')
  const events = await hook.events()
  expect(events.map(({ type }) => type.slice(7)).sort()).toEqual([
    'approved',
    'completed',
    'received',
    'received',
    'requested',
  ])
  expect(JSON.stringify(events)).not.toContain(order.token)
  await expectIntegrity(shop)
})

it('refuses units that have not shipped, are in another return or were refunded', async () => {
  const order = await buyAndPay(shop, [[lamp, 5]])
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: unitsOf(order, 3) })
  await shop.create(`/orders/${order.id}/refunds`, { lines: unitsOf(order), shipped: true })
  await askToReturn(shop, order)
  const before = await reloadOrder(shop, order)
  const reply = await askToReturn(shop, order, 2)
  expect(refusalOf(reply)).toEqual([409, 'not_returnable'])
  expect(reply.body.detail).toBe(
    '"Lamp" has 1 left to return. Shipped: 3. Already returned or refunded: 1. In another return: 1.',
  )
  expect(await reloadOrder(shop, order)).toEqual(before)
})

it('acts once on each step that is sent three times at once', async () => {
  const order = await delivered(shop, [lamp])
  const thrice = async (send) => countByStatus(await Promise.all(times(3, send)))
  expect(await thrice(() => askToReturn(shop, order))).toEqual({ 201: 1, 409: 2 })
  const [asked] = await shop.listAll(`/orders/${order.id}/returns`)
  expect(await thrice(() => shop.api.post(pathOf(asked, 'receive'), { restock: true }))).toEqual({ 200: 1, 409: 2 })
  expect(await thrice(() => shop.api.post(pathOf(asked, 'refund'), {}))).toEqual({ 200: 1, 409: 2 })
  expect([(await reloadOrder(shop, order)).amountRefunded, await stockOf(shop, lamp)]).toEqual([1000, [10, 0]])
})

it('frees the units of a declined or canceled return, and gives the buyer the reason', async () => {
  const order = await delivered(shop, [lamp])
  const { body: first } = await askToReturn(shop, order)
  await shop.create(pathOf(first, 'decline'), { reason: 'It has been painted' })
  expect(refusalOf(await shop.api.post(pathOf(first, 'receive'), {}))).toEqual([409, 'return_declined'])
  const second = await shop.create(`/orders/${order.id}/returns`, { lines: unitsOf(order) })
  expect(refusalOf(await shop.api.post(pathOf(second, 'refund'), {}))).toEqual([409, 'return_approved'])
  await shop.create(pathOf(second, 'cancel'))
  const { body: third } = await askToReturn(shop, order)
  const idsOf = async (path) => (await shop.listAll(path)).map(({ id }) => id).sort()
  expect(await idsOf('/returns?limit=1')).toEqual([first.id, second.id, third.id].sort())
  expect(await idsOf('/returns?status=open')).toEqual([third.id])
  expect((await emailsTo(shop, order.email)).find(({ subject }) => subject.endsWith('Declined')).text).toContain(
    'painted',
  )
})

it('binds buyers, but not staff, by the window and the switch', async () => {
  await shop.api.patch('/settings', { returnWindowDays: 14 })
  const order = await delivered(shop, [[lamp, 3]])
  travel({ days: 13 })
  expect((await askToReturn(shop, order)).status).toBe(201)
  travel({ days: 2 })
  expect(refusalOf(await askToReturn(shop, order))).toEqual([409, 'return_window_closed'])
  await shop.api.patch('/settings', { returnWindowDays: 30, returnRequests: false })
  expect(refusalOf(await askToReturn(shop, order))).toEqual([409, 'return_requests_off'])
  expect(await shop.create(`/orders/${order.id}/returns`, { lines: unitsOf(order) })).toMatchObject({
    status: 'approved',
  })
})

it("takes a request only with a reason, and with the order's or its customer's token", async () => {
  const signIn = async (email) => {
    const { id } = await shop.create('/customers', { email, name: 'Ada', password: PASSWORD })
    const { body } = await shop.guest.post('/customer-sessions', { email, password: PASSWORD })
    return { id, api: shop.client({ Authorization: `Bearer ${body.token}` }) }
  }
  const ada = await signIn('ada@example.com')
  const order = await delivered(shop, [lamp])
  const [path, body] = [`/orders/${order.id}/returns`, { lines: unitsOf(order), reason: 'Too dim' }]
  const refused = [
    await shop.guest.post(path, body),
    await askToReturn(shop, { ...order, token: 'another' }),
    await ada.api.post(path, body),
    await askToReturn(shop, order, 1, { reason: ' ' }),
    await askToReturn(shop, order, 1, { instructions: 'Keep it' }),
  ]
  expect(refused.map(({ status }) => status)).toEqual([401, 404, 404, 422, 422])
  await shop.sql('UPDATE orders SET customer_id = ?', ada.id)
  expect((await ada.api.post(path, body)).body).toMatchObject({ status: 'requested' })
})

it('refunds only what is owed, after goodwill or where nothing was paid', async () => {
  const [paid, unpaid] = [await delivered(shop, [lamp]), await buy(shop, [[lamp, 2]])]
  await shop.create(`/orders/${paid.id}/refunds`, { amount: 300 })
  await shop.create(`/orders/${unpaid.id}/fulfillments`, {})
  for (const order of [paid, unpaid]) await shop.create(pathOf(await cameBack(shop, order), 'refund'), {})
  expect(await reloadOrder(shop, paid)).toMatchObject({ amountOwed: 0, refunds: [{ amount: 300 }, { amount: 700 }] })
  expect(await reloadOrder(shop, unpaid)).toMatchObject({
    amountDue: 1000,
    refunds: [],
    returns: [{ status: 'completed' }],
  })
  await expectIntegrity(shop)
})

it('neither restocks nor pays twice for units that are refunded from the order meanwhile', async () => {
  const order = await delivered(shop, [[lamp, 2]])
  const back = await cameBack(shop, order)
  const { body: awaited } = await askToReturn(shop, order)
  await shop.create(`/orders/${order.id}/refunds`, { lines: unitsOf(order, 2), restock: true })
  for (const path of [pathOf(awaited, 'receive'), pathOf(back, 'replace')]) {
    expect(refusalOf(await shop.api.post(path, {}))).toEqual([409, 'already_refunded'])
  }
  expect(await shop.create(pathOf(back, 'refund'), {})).toMatchObject({ status: 'completed', refundId: null })
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
  await expectIntegrity(shop)
})

it('shows a refund in a dry run, and makes it only at that amount', async () => {
  const order = await buyAndPay(shop, [[lamp, 2]])
  const [path, lines] = [`/orders/${order.id}/refunds`, unitsOf(order)]
  expect(await shop.api.post(`${path}?dryRun=true`, { lines })).toMatchObject({
    status: 200,
    body: { amount: 1000, method: 'manual' },
  })
  expect(refusalOf(await shop.api.post(path, { lines, expectedAmount: 999 }))).toEqual([409, 'amount_changed'])
  expect((await reloadOrder(shop, order)).refunds).toEqual([])
  const send = () => shop.api.post(path, { lines, expectedAmount: 1000 }, { 'Idempotency-Key': 'once' })
  expect([(await send()).status, (await send()).status]).toEqual([201, 201])
})

it('has integrity notice a return that received more than it named', async () => {
  await cameBack(shop, await delivered(shop, [[lamp, 2]]))
  await shop.sql(`UPDATE returns SET lines = json_set(lines, '$[0].received', 3)`)
  const { problems } = (await shop.api.get('/integrity')).body
  expect(problems.map(({ code }) => code)).toEqual(expect.arrayContaining(['order_returns', 'order_units']))
})
