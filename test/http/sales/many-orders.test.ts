import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, wordsOf } from '../../support/admin'
import {
  buy,
  buyAndPay,
  cartOf,
  checkOut,
  copyLastOrder,
  expectIntegrity,
  reloadOrder,
  stockOf,
} from '../../support/buying'
import { emailsTo, withMailbox } from '../../support/outbox'
import { ADMIN_KEY, newShop, times } from '../../support/shop'

let shop
let lamp
let unpaid
let paid
let canceled
let refunded

const idsOf = (...orders) => orders.map(({ id }) => id)
const ticked = (...orders) => orders.map(({ id }) => `ids=${id}`).join('&')

function sendTracking(body, query = '') {
  const headers = { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'text/csv' }
  return shop.request(`/api/v1/orders/tracking${query}`, { method: 'POST', headers, body })
}

beforeEach(async () => {
  shop = await newShop(withMailbox())
  lamp = await shop.addProduct({ sku: 'B-10' })
  unpaid = await buy(shop, [[lamp, 2]])
  paid = await buyAndPay(shop, [lamp])
  canceled = await buy(shop, [lamp])
  refunded = await buyAndPay(shop, [lamp])
  await shop.create(`/orders/${canceled.id}/cancel`)
  await shop.create(`/orders/${refunded.id}/refunds`, { amount: 1000 })
})

it('ships the orders that it can, once, and names the others', async () => {
  const ids = idsOf(unpaid, paid, canceled, refunded)
  const preview = await shop.create('/orders/ship?dryRun=true', { ids })
  expect(await stockOf(shop, lamp)).toEqual([10, 4])
  expect(await shop.create('/orders/ship', { ids })).toEqual(preview)
  expect(preview).toMatchObject({
    shipped: [
      { number: 1001, units: 2, amountDue: 2000 },
      { number: 1002, units: 1, amountDue: 0 },
    ],
    refused: [
      { number: 1003, code: 'order_canceled' },
      { number: 1004, code: 'order_refunded' },
    ],
  })
  expect((await shop.create('/orders/ship', { ids })).shipped).toEqual([])
  expect(await stockOf(shop, lamp)).toEqual([7, 1])
  await expectIntegrity(shop)
})

it('records what is due on each order once, when two staff do so together', async () => {
  const partlyPaid = await buy(shop, [lamp])
  await shop.create(`/orders/${partlyPaid.id}/payments`, { amount: 300 })
  const mark = () => shop.create('/orders/mark-paid', { ids: idsOf(unpaid, paid, partlyPaid) })
  const answers = await Promise.all([mark(), mark()])
  expect(answers.flatMap((answer) => answer.paid)).toMatchObject([
    { number: 1001, amount: 2000 },
    { number: 1005, amount: 700 },
  ])
  expect(answers[0].refused).toContainEqual(expect.objectContaining({ number: 1002, code: 'nothing_due' }))
  await expectIntegrity(shop)
})

it('asks in the admin before it ships or marks as paid, and leads back to the filtered list', async () => {
  const staff = shop.operator()
  const ship = `/admin/orders/ship?${ticked(unpaid, paid, refunded)}&list=view%3Dto_ship`
  expect(wordsOf(await staff.get(ship))).toMatch(/not paid in full: #1001\..*#1004 Left out\. Its payment was refunded/)
  const shipped = await fillIn(staff, ship, {}, '/admin/orders/ship?list=view%3Dto_ship')
  expect(shipped.location).toBe('/admin/orders?view=to_ship')
  expect(wordsOf(await staff.follow(shipped))).toContain('2 orders were shipped.')
  await fillIn(staff, `/admin/orders/mark-paid?${ticked(unpaid)}`, {}, '/admin/orders/mark-paid')
  expect((await reloadOrder(shop, unpaid)).status).toBe('completed')
})

it("prints slips without prices, with the buyer's note, in the buyer's language", async () => {
  const { body: gift } = await checkOut(shop, await cartOf(shop, [[lamp, 3]]), { language: 'de', note: '<b>Für Oma' })
  await shop.create(`/orders/${gift.id}/fulfillments`, { lines: [{ lineId: gift.lines[0].id, quantity: 1 }] })
  const words = wordsOf(await shop.operator().get(`/admin/orders/packing-slips?${ticked(gift, canceled, paid)}`))
  expect(words).toMatch(
    /#1003 is left out.*Lieferschein.*\(B-10\) 2 Ihre übrigen.*<b>Für Oma.*Packing slip Order #1002/,
  )
  expect(words).not.toMatch(/\$|10\.00/)
  await shop.create(`/orders/${unpaid.id}/fulfillments`)
  expect(wordsOf(await shop.operator().get(`/admin/orders/${unpaid.id}/packing-slip`))).toContain('Lamp (B-10) 2 Thank')
  expect((await shop.api.get(`/orders/packing-slips?${ticked(gift)}`)).body.slips).toMatchObject([
    { note: '<b>Für Oma', lines: [{ name: 'Lamp', sku: 'B-10', quantity: 2 }] },
  ])
})

it('adds up one pick list, in the order of SKUs', async () => {
  const both = await buy(shop, [lamp, await shop.addProduct({ name: 'Rug', sku: 'B-9' })])
  const ids = ticked(both, unpaid, canceled, refunded)
  expect((await shop.api.get(`/orders/pick-list?${ids}`)).body).toMatchObject({
    orders: [1001, 1005],
    items: [
      { sku: 'B-9', quantity: 1 },
      { sku: 'B-10', quantity: 3 },
    ],
    refused: [{ number: 1003 }, { number: 1004 }],
  })
  expect(wordsOf(await shop.operator().get(`/admin/orders/pick-list?${ids}`))).toContain('Lamp 3 #1001 × 2, #1005 × 1')
})

it('takes tracking numbers from a file, names bad rows, and does nothing more when it comes again', async () => {
  await shop.create(`/orders/${paid.id}/fulfillments`)
  const file = [
    'Carrier;Order No.;Tracking number',
    'DHL;#1001;0012345',
    'DHL;#1001;0012345',
    ';1002;1Z999AA10123456784',
    ';1002;OTHER',
    ';1003;X1',
    ';9999;X2',
    ';1004;9,4001E+21',
    ';soon;X3',
    ';1004;',
  ].join('\r\n')
  const { body: preview } = await sendTracking(file, '?dryRun=true')
  expect(preview.rows).toMatchObject([
    { row: 2, number: 1001, trackingNumber: '0012345', carrier: 'DHL', outcome: 'shipped' },
    { row: 4, number: 1002, outcome: 'added' },
  ])
  expect(preview.errors.map(({ row, message }) => `${row} ${message}`).join('\n')).toMatch(
    /^5 Row 4 .*\n6 Order #1003.*canceled.*\n7 There is no order #9999.\n8 .*rounded.*\n9 "soon".*\n10 .*missing.$/,
  )
  expect((await sendTracking(file)).body).toEqual(preview)
  const orders = await shop.listAll('/orders')
  expect((await sendTracking(file)).body.rows.map(({ outcome }) => outcome)).toEqual(['unchanged', 'unchanged'])
  expect((await sendTracking('1002,NEW')).body.errors[0].message).toContain(
    'has shipped with the tracking number 1Z999',
  )
  expect(await shop.listAll('/orders')).toEqual(orders)
  expect((await shop.listAll('/orders?q=1Z999AA10123456784')).map(({ number }) => number)).toEqual([1002])
  await expectIntegrity(shop)
})

it('ships more orders from a file than one batch holds', async () => {
  await buy(shop, [await shop.addProduct({ trackStock: false })])
  await copyLastOrder(shop, 100)
  await shop.sql('UPDATE variants SET units_in_order = units_in_order + 100 WHERE NOT track_stock')
  // Sending a hundred emails would only slow this down.
  await shop.sql("UPDATE orders SET email = ''")
  const { body } = await sendTracking(times(101, (at) => `${1005 + at},T${at}`).join('\n'))
  expect([body.rows.length, body.errors]).toEqual([101, []])
  expect(await shop.sql('SELECT count(*) FROM fulfillments')).toEqual([[101]])
})

it.each([
  ['Name,Price\nLamp,10', 422, 'needs the columns'],
  ['order,tracking\n1001,"X', 422, 'Row 2: A quotation mark'],
  ['PK\x03\x04', 415, 'workbook'],
  ['1001,X\n'.repeat(1001), 413, '1000 rows'],
])('refuses a file that it cannot use (%#)', async (file, status, cause) => {
  const reply = await sendTracking(file)
  expect([reply.status, reply.text]).toEqual([status, expect.stringContaining(cause)])
})

it('previews a Windows-1252 file in the admin before it takes it', async () => {
  const staff = shop.operator()
  const upload = (text) => {
    const body = new FormData()
    body.set('file', new File([Uint8Array.from(text, (letter) => letter.charCodeAt(0))], 'parcels.csv'))
    return staff.request('/admin/orders/tracking', { method: 'POST', body })
  }
  expect(errorBeside(await upload('a,b'), 'file')).toContain('needs the columns')
  const preview = await upload('order,tracking,carrier\n1002,A1,Österreichische Post\n7,A2')
  expect(wordsOf(preview)).toMatch(/3 There is no order #7.*#1002 A1 Österreichische Post Will ship/)
  expect((await reloadOrder(shop, paid)).fulfillments).toEqual([])
  const apply = '/admin/orders/tracking/apply'
  expect(wordsOf(await staff.post(apply, await formOn(preview, apply)))).toContain('1 tracking number was imported')
  expect((await reloadOrder(shop, paid)).fulfillments).toMatchObject([{ carrier: 'Österreichische Post' }])
})

it("links a carrier's number in the API, the admin, the buyer's page and the email", async () => {
  const link = 'https://www.ups.com/track?tracknum=1Z999AA10123456784'
  await shop.create(`/orders/${paid.id}/fulfillments`, { trackingNumber: '1Z 999 AA1 01 2345 6784' })
  expect((await reloadOrder(shop, paid)).fulfillments[0].trackingUrl).toBe(link)
  expect((await shop.operator().get(`/admin/orders/${paid.id}`)).text).toContain(`href="${link}"`)
  expect((await shop.visitor().get(`/orders/${paid.id}?token=${paid.token}`)).text).toContain(`href="${link}"`)
  expect((await emailsTo(shop, paid.email)).filter(({ text }) => text.includes(link))).toHaveLength(1)
})
