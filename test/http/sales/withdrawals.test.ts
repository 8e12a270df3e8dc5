import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, wordsOf } from '../../support/admin'
import { backupOf, restore } from '../../support/backups'
import { buyAndPay, expectIntegrity, refusalOf, reloadOrder } from '../../support/buying'
import { emailsTo, subjectsTo, subscribe, withMailbox } from '../../support/outbox'
import { delivered, pathOf, unitsOf } from '../../support/returns'
import { newShop, times, travel } from '../../support/shop'
import { fieldsOf, textOf } from '../../support/shopper'

const STAFF = 'staff@example.com'
const RECEIPT = 'We have received your withdrawal'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop({ ...withMailbox(), WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  await shop.api.patch('/settings', { withdrawalForm: true, email: STAFF, timeZone: 'Asia/Tokyo' })
  lamp = await shop.addProduct()
})

const detailsOf = ({ number, email }) => ({ name: 'Ada Byron', orderNumber: `#${number}`, email })
const declare = (details, client = shop.guest) => client.post('/withdrawals', details)
const receiptsTo = async (email) => (await emailsTo(shop, email)).filter(({ subject }) => subject === RECEIPT)
const attention = async () => (await shop.listAll('/attention')).map(({ code }) => code)

it('takes a withdrawal in two steps, however late and whatever the return policy, and opens a return', async () => {
  await shop.api.patch('/settings', { returnRequests: false })
  const hook = await subscribe(shop, ['withdrawal.declared', 'return.requested'])
  const order = await delivered(shop, [[lamp, 2]])
  travel({ days: 40 })
  const visitor = shop.visitor()
  expect((await visitor.get('/cart')).text).toContain('href="/withdrawal"')
  expect(errorBeside(await visitor.post('/withdrawal', { name: 'Ada', email: 'ada' }), 'orderNumber')).toBeTruthy()

  const review = await visitor.post('/withdrawal', { ...detailsOf(order), email: order.email.toUpperCase() })
  expect(textOf(review)).toMatch(/Ada Byron.*#1001.*The whole order.*Confirm withdrawal/)
  expect(fieldsOf(await visitor.post('/withdrawal', { ...fieldsOf(review), change: 'true' })).name).toBe('Ada Byron')
  expect(await shop.listAll('/withdrawals')).toEqual([])

  const confirm = () => visitor.post('/withdrawal/confirm', fieldsOf(review))
  await confirm()
  const receipt = await visitor.follow(confirm())
  const [stored, ...repeats] = await shop.listAll('/withdrawals')
  const style = { dateStyle: 'long', timeStyle: 'long', timeZone: 'Asia/Tokyo' }
  const time = new Date(stored.createdAt).toLocaleString('en-US', style)
  expect(repeats).toEqual([])
  expect(textOf(receipt)).toContain(time.replace(/\s/g, ' '))
  expect(await receiptsTo(order.email)).toMatchObject([{ text: expect.stringContaining(time) }])
  expect((await reloadOrder(shop, order)).returns).toMatchObject([
    { id: stored.returnId, status: 'requested', lines: [{ quantity: 2 }] },
  ])
  const notices = (await emailsTo(shop, STAFF)).filter(({ subject }) => /return|withdrawal/i.test(subject))
  expect(notices).toMatchObject([{ text: expect.stringContaining('Days since the last shipment: 40') }])
  expect((await hook.events()).map(({ type }) => type).sort()).toEqual(['return.requested', 'withdrawal.declared'])
  expect(await attention()).not.toContain('withdrawal_open')
  await expectIntegrity(shop)
})

it('leaves unshipped units to staff, and warns them until they have dealt with it', async () => {
  const order = await buyAndPay(shop, [[lamp, 3]])
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: unitsOf(order) })
  const { body } = await declare({ ...detailsOf(order), message: '<b>All</b> of it' })
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', returns: [{ lines: [{ quantity: 1 }] }] })
  const notice = (await emailsTo(shop, STAFF)).find(({ subject }) => subject.startsWith('Withdrawal'))
  expect(notice.text).toContain('Units not shipped yet: 2')
  expect(notice.html).toContain('&lt;b&gt;All')
  const staff = shop.operator()
  expect(wordsOf(await staff.get(`/admin/orders/${order.id}`))).toContain('The buyer has withdrawn')
  expect(await attention()).toContain('withdrawal_open')
  for (const path of ['/admin', '/admin/orders']) expect(wordsOf(await staff.get(path)), path).toContain('Withdrawn')
  const shipMany = async () => (await shop.api.post('/orders/ship', { ids: [order.id] })).body
  expect(await shipMany()).toMatchObject({ shipped: [], refused: [{ code: 'order_withdrawn' }] })

  await staff.post(`/admin/withdrawals/${body.id}/resolve`)
  expect(await attention()).not.toContain('withdrawal_open')
  expect(wordsOf(await staff.get('/admin/orders'))).not.toContain('Withdrawn')
  expect(await shipMany()).toMatchObject({ shipped: [{ units: 2 }] })
})

it('keeps every repeat, but opens one return and stops mailing', async () => {
  const order = await delivered(shop, [lamp])
  await Promise.all(times(2, () => declare(detailsOf(order))))
  for (const _ of times(3, String)) await declare(detailsOf(order))
  expect(await shop.listAll(`/withdrawals?orderId=${order.id}&limit=2`)).toHaveLength(5)
  expect((await reloadOrder(shop, order)).returns).toHaveLength(1)
  expect(await receiptsTo(order.email)).toHaveLength(3)
})

it('answers alike for details that match no order, writes to no stranger, and lets staff match them', async () => {
  const order = await delivered(shop, [lamp])
  const typo = { ...detailsOf(order), email: 'stranger@example.com' }
  const { status, body } = await declare(typo)
  expect([status, body]).toEqual([
    201,
    { ...typo, message: null, id: expect.any(String), createdAt: expect.any(String) },
  ])
  expect([await subjectsTo(shop, typo.email), (await reloadOrder(shop, order)).returns]).toEqual([[], []])
  expect(await subjectsTo(shop, STAFF)).toContain('A withdrawal matches no order')
  expect((await shop.guest.get(`/withdrawals/${body.id}`)).status).toBe(401)

  const page = `/admin/withdrawals/${body.id}`
  const match = (orderNumber) => fillIn(shop.operator(), page, { orderNumber }, `${page}/match`)
  expect(errorBeside(await match('7'), 'orderNumber')).toContain('No order has this number')
  await match('1001')
  expect([(await receiptsTo(order.email)).length, (await reloadOrder(shop, order)).returns.length]).toEqual([1, 1])
  const again = await shop.api.post(`/withdrawals/${body.id}/match`, { orderNumber: '1001' })
  expect(refusalOf(again)).toEqual([409, 'withdrawal_matched'])

  const [wrongNumber, right] = [
    await declare({ ...detailsOf(order), orderNumber: 'lost' }),
    await declare(detailsOf(order)),
  ]
  expect(Object.keys(right.body)).toEqual(Object.keys(wrongNumber.body))
  expect(await receiptsTo(order.email)).toHaveLength(3)
})

it('limits the rate of one client, and is absent from a shop that has not switched it on', async () => {
  const details = { name: 'A', orderNumber: '1', email: 'a@example.com' }
  const refusing = { limit: async () => ({ success: false }) }
  const limited = shop.withEnv({ TIGHT_RATE_LIMIT: refusing })
  expect((await declare(details, limited.guest)).status).toBe(429)
  await shop.api.patch('/settings', { withdrawalForm: false })
  expect(refusalOf(await declare(details))).toEqual([409, 'withdrawal_form_off'])
  expect((await shop.visitor().get('/withdrawal')).status).toBe(404)
  expect((await shop.visitor().get('/cart')).text).not.toContain('/withdrawal')
})

it("is in backups and in a person's export, and leaves nothing behind when they are erased", async () => {
  const order = await delivered(shop, [lamp])
  await declare({ ...detailsOf(order), name: 'Zenobia', message: 'Quixotic' })
  await declare({ ...detailsOf(order), name: 'Zenobia', orderNumber: '9' })
  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  expect(await copy.listAll('/withdrawals')).toEqual(await shop.listAll('/withdrawals'))
  const { body } = await shop.api.get(`/personal-data?email=${order.email}`)
  expect(body.withdrawals).toMatchObject([{ name: 'Zenobia' }, { name: 'Zenobia' }])

  await shop.create(pathOf((await reloadOrder(shop, order)).returns[0], 'decline'), { reason: 'Used' })
  await shop.create('/erasures', { email: order.email })
  expect(await backupOf(shop)).not.toMatch(/Zenobia|Quixotic/)
})

it('warns whoever is about to ship an order from which the buyer has withdrawn', async () => {
  const order = await buyAndPay(shop, [lamp])
  const form = async () => (await shop.operator().get(`/admin/orders/${order.id}/fulfill`)).text
  expect(await form()).not.toContain('has withdrawn')
  await declare(detailsOf(order))
  expect(await form()).toContain('The buyer has withdrawn from this order.')
})
