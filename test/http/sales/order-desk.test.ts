import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, wordsOf } from '../../support/admin'
import { ADDRESS, buy, buyAndPay, expectIntegrity } from '../../support/buying'
import { emailsTo, withMailbox } from '../../support/outbox'
import { cameBack, delivered } from '../../support/returns'
import { newShop } from '../../support/shop'

const NEW = '/admin/orders/new'
const REGION = 'shippingAddress.region'
const inState = (region) => ({ shippingAddress: { ...ADDRESS, region, postalCode: '10001' } })

let shop
let staff
let lamp
beforeEach(async () => {
  shop = await newShop(withMailbox())
  staff = shop.operator()
  lamp = await shop.addProduct()
  await shop.create('/tax-rates', { name: 'NY tax', country: 'US', region: 'NY', percent: 10 })
  await shop.create('/tax-rates', { name: 'CA tax', country: 'US', region: 'CA', percent: 5 })
})

const documentsOf = (order) => shop.listAll(`/orders/${order.id}/documents`)

it('creates no order in a missing or mistyped state', async () => {
  const draft = await formOn(await fillIn(staff, NEW, { addVariant: lamp.variantId }), NEW)
  const create = (region) => staff.post(NEW, { ...draft, create: 'true', [REGION]: region })
  expect(errorBeside(await create(''), REGION)).toContain('Enter the state')
  expect(errorBeside(await create('Nwe York'), REGION)).toContain('not recognized')
  expect(await shop.listAll('/orders')).toEqual([])
})

it("keeps the shop's region real, and drops it with the country", async () => {
  expect(errorBeside(await fillIn(staff, '/admin/settings', { region: 'Nwe York' }), 'region')).toContain(
    'not recognized',
  )
  await fillIn(staff, '/admin/settings', { region: 'NY' })
  expect((await shop.api.get('/settings')).body.region).toBe('NY')
  expect((await shop.api.patch('/settings', { country: 'CA' })).body.region).toBeNull()
})

it('opens the invoice that stands after a move, and credits the old address', async () => {
  const stamp = await shop.addProduct({ taxClass: 'exempt', unitPrice: 200 })
  const order = await buyAndPay(shop, [lamp, stamp], inState('New York'))
  await shop.api.patch(`/orders/${order.id}`, { ...inState('CA'), expectedTotal: 1250 })
  const [first] = await documentsOf(order)
  expect(wordsOf(await staff.get(`/admin/orders/${order.id}/invoice`))).toMatch(/^(?!.*corrected).*Print Invoice 2 /)
  expect((await shop.api.get(`/orders/${order.id}/invoice`)).body.document.number).toBe(2)
  expect(wordsOf(await staff.get(first.url))).toContain('corrected by credit note 1')
  const rows = (await shop.api.get('/exports/documents.csv')).text.trim().split('\r\n').slice(1)
  expect(
    rows.map((row) =>
      row
        .replace(/,.*Byron/, '')
        .split(',')
        .slice(0, 10)
        .join(),
    ),
  ).toEqual([
    'invoice,US,NY,US-NY,NY tax,10,USD,10.00,1.00,11.00',
    'invoice,US,NY,US-NY,,0,USD,2.00,0.00,2.00',
    'credit_note,US,NY,US-NY,NY tax,10,USD,-10.00,-1.00,-11.00',
    'credit_note,US,NY,US-NY,,0,USD,-2.00,0.00,-2.00',
    'invoice,US,CA,US-CA,CA tax,5,USD,10.00,0.50,10.50',
    'invoice,US,CA,US-CA,,0,USD,2.00,0.00,2.00',
  ])
  await expectIntegrity(shop)
})

it('finds an earlier guest, and fills in their details', async () => {
  const { id } = await buy(shop, [lamp], inState('NY'))
  expect((await fillIn(staff, NEW, { customerSearch: 'byron' })).text).toContain(`value="guest_${id}"`)
  const draft = await formOn(await fillIn(staff, NEW, { chooseCustomer: `guest_${id}` }), NEW)
  await staff.post(NEW, { ...draft, 'lines.0.variantId': lamp.variantId, 'lines.0.quantity': '1', create: 'true' })
  const order = { email: 'ada@example.com', customerId: null, ...inState('NY') }
  expect(await shop.listAll('/orders')).toMatchObject([order, order])
})

it('numbers the invoices of many orders from the oldest', async () => {
  const [older, newer] = [await buy(shop, [lamp]), await buy(shop, [lamp])]
  await shop.api.post('/orders/mark-paid', { ids: [newer.id, older.id] })
  expect([await documentsOf(older), await documentsOf(newer)]).toMatchObject([[{ number: 1 }], [{ number: 2 }]])
})

it('sends one email for an order with a link to pay', async () => {
  const lines = [{ variantId: lamp.variantId, quantity: 1 }]
  await shop.create('/orders', { lines, email: 'ada@example.com', payment: 'link', ...inState('NY') })
  expect(await emailsTo(shop, 'ada@example.com')).toMatchObject([{ text: expect.stringContaining('/payment?token=') }])
})

it("taxes a counter sale in the shop's own state", async () => {
  await shop.api.patch('/settings', { region: 'NY' })
  const draft = await formOn(await fillIn(staff, NEW, { addVariant: lamp.variantId }), NEW)
  await staff.post(NEW, { ...draft, create: 'true' })
  expect(await shop.listAll('/orders')).toMatchObject([{ totals: { tax: 100 } }])
})

it('moves no order to a mistyped state', async () => {
  const { id } = await buy(shop, [lamp], inState('NY'))
  const page = await fillIn(staff, `/admin/orders/${id}/details`, { [REGION]: 'Calfornia' })
  expect(errorBeside(page, REGION)).toContain('not recognized')
  const regionless = await buy(shop, [lamp])
  expect((await fillIn(staff, `/admin/orders/${regionless.id}/details`, { note: 'Ring twice' })).status).toBe(303)
})

it('promises no refund for an undecided return, and shows what the order now comes to', async () => {
  const order = await delivered(shop, [[lamp, 3]])
  await cameBack(shop, order)
  const words = wordsOf(await shop.visitor().get(`/orders/${order.id}?token=${order.token}`))
  expect(words).toContain('Total now $20.00')
  expect(words).not.toMatch(/is to come|Refund to come/)
})

it('counts the canceled units of a half-shipped order', async () => {
  const { id, lines, token } = await buy(shop, [[lamp, 3]])
  await shop.create(`/orders/${id}/fulfillments`, { lines: [{ lineId: lines[0].id, quantity: 2 }] })
  await shop.api.post(`/orders/${id}/cancel`, {})
  expect(wordsOf(await staff.get(`/admin/orders/${id}`))).toContain('2 shipped · 1 canceled')
  expect(wordsOf(await shop.visitor().get(`/orders/${id}?token=${token}`))).toContain('1 canceled')
})
