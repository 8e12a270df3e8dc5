import { expect, it } from 'vitest'
import { documentsOf, germanShop, refundAll, taxReport, to } from '../../support/abroad'
import { buyAndPay, cartOf, checkOut, expectIntegrity, linesOf, pay } from '../../support/buying'
import { delivered } from '../../support/returns'
import { PASSWORD } from '../../support/shop'
import { textOf } from '../../support/shopper'

const VAT_ID = 'FR12345678901'

const setVies = (shop, state) => fetch(shop.env.VIES_API_URL, { method: 'PUT', body: JSON.stringify(state) })
const viesCalls = async (shop) => (await (await fetch(shop.env.VIES_API_URL)).json()).requests.length

it('exempts a customer who is signed in or named by staff, and no one who only types their email', async () => {
  const { shop, chair } = await germanShop()
  const account = { email: 'ada@example.com', password: PASSWORD }
  const { id } = await shop.create('/customers', account)
  const { token } = (await shop.guest.post('/customer-sessions', account)).body
  const ada = shop.client({ Authorization: `Bearer ${token}` })
  expect((await ada.patch('/me', { taxExempt: true })).status).toBe(422)
  expect(
    (await shop.operator().post(`/admin/customers/${id}`, { name: 'Ada', email: account.email, taxExempt: 'true' }))
      .status,
  ).toBe(303)
  expect((await shop.listAll(`/audit?subjectId=${id}`))[0].changes.taxExempt).toEqual({ before: false, after: true })

  const exempt = { taxExemption: 'customer', totals: { tax: 0, total: 10_000 } }
  expect((await ada.post('/carts', { lines: linesOf([chair]), ...to('DE') })).body).toMatchObject(exempt)
  expect(await shop.create('/orders', { lines: linesOf([chair]), customerId: id, payment: 'paid' })).toMatchObject(
    exempt,
  )
  expect((await cartOf(shop, [chair], to('DE'))).totals.tax).toBe(1900)
  expect((await shop.create('/orders', { lines: linesOf([chair]), email: account.email })).totals.tax).toBe(1900)
  expect(await taxReport(shop)).toEqual([['DE', 'Exempt', 10_000, 0]])
  await expectIntegrity(shop)
})

it('leaves VAT off for a verified id, asks VIES once, and prints both ids and the note', async () => {
  const { shop, chair } = await germanShop()
  const cart = await cartOf(shop, [chair], { ...to('FR'), vatId: 'fr 12 345678901' })
  await shop.api.patch(`/carts/${cart.id}`, { note: 'Ring twice' })
  await shop.api.get(`/carts/${cart.id}`)
  const { body: order } = await checkOut(shop, cart, { vatId: VAT_ID })
  expect(order).toMatchObject({
    totals: { tax: 0, total: 10_000 },
    vatId: VAT_ID,
    vatIdStatus: 'reverse_charge',
    vatCheck: { requestIdentifier: expect.any(String) },
  })
  expect(await viesCalls(shop)).toBe(1)

  await pay(shop, order)
  const invoice = textOf(await shop.operator().get((await documentsOf(shop, order))[0].url))
  for (const text of [VAT_ID, 'DE123456789', 'Reverse charge']) expect(invoice).toContain(text)
  expect(await taxReport(shop)).toEqual([['FR', 'Reverse charge', 10_000, 0]])

  const moved = await shop.api.patch(`/orders/${order.id}`, { ...to('DE'), expectedTotal: 11_900 })
  expect(moved.body).toMatchObject({ taxExemption: null, totals: { tax: 1900 }, amountDue: 1900 })
  expect((await documentsOf(shop, order)).map(({ exemption }) => exemption)).toEqual([
    'reverse_charge',
    'reverse_charge',
    undefined,
  ])
  await expectIntegrity(shop)
})

it("erases a buyer's VAT id from their order, and leaves it on the invoice and its credit notes", async () => {
  const { shop, chair } = await germanShop()
  const order = await delivered(shop, [chair], { ...to('FR'), vatId: VAT_ID })
  await shop.create('/erasures', { email: order.email })
  expect(JSON.stringify(await shop.sql('SELECT * FROM orders'))).not.toContain(VAT_ID)
  expect(await documentsOf(shop, order)).toMatchObject([{ buyerVatId: VAT_ID }])
  await refundAll(shop, order)
  const [, note] = await documentsOf(shop, order)
  expect(note).toMatchObject({ type: 'credit_note', buyerVatId: VAT_ID })
  expect(textOf(await shop.operator().get(note.url))).toContain(VAT_ID)
})

it('charges VAT and says why, when the id does not count', async () => {
  const { shop, chair } = await germanShop()
  const outcome = ({ vatIdStatus, totals }) => [vatIdStatus, totals.total]
  const tried = async (vatId, country = 'FR') => outcome(await cartOf(shop, [chair], { ...to(country), vatId }))
  expect((await shop.api.post('/carts', { vatId: 'FR1' })).body.errors).toMatchObject([{ field: 'vatId' }])
  expect(await tried('DE987654321')).toEqual(['not_applicable', 11_900])
  expect(await tried(VAT_ID, 'DE')).toEqual(['not_applicable', 11_900])
  await setVies(shop, { unregistered: [VAT_ID] })
  expect(await tried(VAT_ID)).toEqual(['not_registered', 11_900])

  await setVies(shop, { unregistered: [], failure: 'MS_UNAVAILABLE' })
  const order = await buyAndPay(shop, [chair], { ...to('FR'), vatId: VAT_ID })
  expect(outcome(order)).toEqual(['unavailable', 11_900])
  expect(textOf(await shop.visitor().get(`/orders/${order.id}?token=${order.token}`))).toContain(
    '(VIES) did not answer',
  )
  const cart = await cartOf(shop, [chair], { ...to('FR'), vatId: VAT_ID })
  await setVies(shop, { failure: null })
  expect(outcome((await shop.api.patch(`/carts/${cart.id}`, { vatId: VAT_ID })).body)).toEqual([
    'reverse_charge',
    10_000,
  ])

  await shop.api.patch('/settings', { reverseCharge: false })
  expect(outcome((await shop.api.get(`/carts/${cart.id}`)).body)).toEqual(['not_applicable', 11_900])
})
