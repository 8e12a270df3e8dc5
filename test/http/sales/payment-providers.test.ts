import { beforeEach, expect, it } from 'vitest'
import { ProviderRefusal } from '../../../src/domain/sales/payment-provider'
import { wordsOf } from '../../support/admin'
import { cartOf, checkOut, expectIntegrity, pay, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { until } from '../../support/outbox'
import { ACME_ENV, newProvider } from '../../support/payment-provider'
import { newShop, testStore, travel } from '../../support/shop'
import { BUYER, buyInShop, openCheckout, sendCheckout, textOf } from '../../support/shopper'
import { openProblems } from '../../support/stripe'

const ACME = { paymentMethod: 'acme-pay' }
const FAULTS = [
  ['throws', () => Promise.reject(new Error('boom'))],
  ['hangs', () => new Promise(() => {})],
  ['returns nonsense', () => ({ id: 7, url: 'javascript:alert(1)', status: 'fine' })],
]

let shop, lamp, acme, providers
beforeEach(async () => {
  acme = newProvider()
  providers = [acme.provider]
  shop = await newShop({ ...ACME_ENV, LOG_LEVEL: 'silent' }, testStore({ paymentProviders: async () => providers }))
  lamp = await shop.addProduct()
})

const place = async (fields = ACME) => (await checkOut(shop, await cartOf(shop, [lamp]), fields)).body
const outcomes = () => acme.account.sessions.map(({ outcome }) => outcome)
const refund = (order, fields) => shop.api.post(`/orders/${order.id}/refunds`, { amount: 400, ...fields })

async function placeAndPay() {
  const order = await place()
  await acme.tell(shop, { session: acme.pay(order) })
  return order
}

/** Runs the alarm until the one refund has ended this many attempts. */
function afterAttempt(attempts) {
  return until(async () => {
    await shop.runAlarm()
    const message = (await shop.listAll('/outbox?kind=payment')).find(({ topic }) => topic === 'refund')
    return message.attempts >= attempts && message.status !== 'sending' && message
  })
}

it("offers a provider in the buyer's language, and allows its origin only on the pages that lead there", async () => {
  const visitor = shop.visitor({ 'Accept-Language': 'de' })
  const allows = (page) => page.headers.get('Content-Security-Policy').includes('https://*.acme-pay.test')
  const checkout = await openCheckout(visitor, lamp)
  expect(textOf(checkout)).toMatch(/Später zahlen\s*In three parts\./)
  expect((await sendCheckout(visitor, checkout, { ...BUYER, ...ACME })).location).toBe('https://pay.acme-pay.test/s1')
  const orderPage = await visitor.get(acme.account.sessions[0].cancelUrl.replace('/back', ''))
  expect(textOf(orderPage)).toContain('Später zahlen')
  expect([checkout, orderPage, await visitor.get('/cart')].map(allows)).toEqual([true, true, false])
})

it('offers it only once its variables are set, and says so on the Payments page', async () => {
  const bare = shop.withEnv({ ACME_KEY: undefined })
  expect((await checkOut(bare, await cartOf(bare, [lamp]), ACME)).status).toBe(422)
  expect((await acme.tell(bare, {})).status).toBe(404)
  expect(wordsOf(await bare.operator().get('/admin/payments'))).toMatch(
    /Acme Pay.*ACME_KEY is missing. Set it.*webhooks\/acme-pay/,
  )
  const { body } = await shop.api.get('/payments/status')
  expect(body).toMatchObject({
    methods: ['acme-pay', 'manual'],
    providers: [{ connected: false }, { connected: true }],
  })
})

it('records a payment once, whatever events come and in whatever order', async () => {
  const order = await place()
  const session = acme.pay(order)
  expect((await acme.tell(shop, { session }, 'wrong')).status).toBe(400)
  expect((await acme.tell(shop, { session: { ...session, amount: '1000' } })).status).toBe(503)
  expect((await reloadOrder(shop, order)).amountPaid).toBe(0)
  for (const outcome of ['paid', 'processing', 'paid', 'expired', 'failed']) {
    expect((await acme.tell(shop, { session: { ...session, outcome } })).status).toBe(200)
  }
  expect(await reloadOrder(shop, order)).toMatchObject({
    ...ACME,
    status: 'open',
    payments: [{ method: 'acme-pay', status: 'succeeded', amount: 1000, reference: 's1' }],
  })
  expect(wordsOf(await shop.operator().get(`/admin/orders/${order.id}`))).toContain('received through Acme Pay')
})

it("keeps two providers apart, even where their ids are the same or one names the other's order", async () => {
  const other = newProvider('other')
  providers.push(other.provider)
  const [first, second] = [await place(), await place({ paymentMethod: 'other' })]
  await other.tell(shop, { session: acme.pay(first) })
  expect((await reloadOrder(shop, first)).amountPaid).toBe(0)
  expect(await shop.listAll('/payments/problems')).toMatchObject([
    { kind: 'unknown_order', message: expect.stringContaining('Find the payment in Other') },
  ])
  await acme.tell(shop, { session: acme.pay(first) })
  await other.tell(shop, { session: other.pay(second) })
  for (const order of [first, second]) expect((await reloadOrder(shop, order)).paymentStatus).toBe('paid')
})

it.each([...FAULTS, ['leads to another origin', () => ({ id: 's1', url: 'https://elsewhere.test/' })]])(
  'ties nothing up when starting a payment %s',
  async (_, fault) => {
    const cart = await cartOf(shop, [lamp])
    acme.account.faults.start = fault
    expect(refusalOf(await checkOut(shop, cart, ACME))).toEqual([503, 'payment_unavailable'])
    expect(await stockOf(shop, lamp)).toEqual([10, 0])
    acme.account.faults = {}
    expect((await checkOut(shop, cart, ACME)).status).toBe(201)
    await expectIntegrity(shop)
  },
)

it('closes the page that a buyer has left before it opens another', async () => {
  const visitor = shop.visitor()
  await buyInShop(visitor, lamp, ACME)
  const checkout = await openCheckout(visitor, await shop.addProduct({ name: 'Desk' }))
  acme.account.faults.cancel = () => {}
  expect((await sendCheckout(visitor, checkout, { ...BUYER, ...ACME })).status).toBe(503)
  acme.account.faults = {}
  await sendCheckout(visitor, checkout, { ...BUYER, ...ACME })
  expect(outcomes()).toEqual(['expired', 'open'])
})

it('closes a page that asks for too much before it gives one for the rest', async () => {
  const order = await place()
  acme.account.faults.cancel = FAULTS[0][1]
  await pay(shop, order, 300)
  const again = () => shop.guest.post(`/orders/${order.id}/payment-session?token=${order.token}`)
  expect(refusalOf(await again())).toEqual([503, 'payment_unavailable'])
  acme.account.faults = {}
  await again()
  expect(acme.account.sessions).toMatchObject([{ outcome: 'expired' }, { outcome: 'open', amount: 700 }])
})

it('asks before a hold ends, keeps the order without an answer, and closes an unpaid page', async () => {
  const [paid, left] = [await place(), await place()]
  acme.pay(paid)
  acme.account.faults.lookUp = FAULTS[2][1]
  travel({ minutes: 61 })
  await shop.runAlarm()
  expect(await stockOf(shop, lamp)).toEqual([10, 2])
  acme.account.faults = {}
  travel({ minutes: 11 })
  await shop.runAlarm()
  expect((await reloadOrder(shop, paid)).paymentStatus).toBe('paid')
  expect((await reloadOrder(shop, left)).cancelReason).toBe('expired')
  expect(outcomes()).toEqual(['paid', 'expired'])
})

it.each(FAULTS)('refunds once when the provider makes the refund and then %s', async (_, fault) => {
  const order = await placeAndPay()
  acme.account.faults.refund = (call) => call() && fault()
  expect((await refund(order)).body).toMatchObject({ method: 'acme-pay', status: 'pending' })
  const lastError = expect.stringContaining('Acme Pay\'s "refund"')
  expect(await afterAttempt(1)).toMatchObject({ status: 'pending', recipient: 'Acme Pay', lastError })
  acme.account.faults = {}
  travel({ minutes: 1 })
  await afterAttempt(2)
  await acme.tell(shop, { refund: acme.account.refunds[0] })
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([{ status: 'succeeded', reference: 'r1' }])
  expect(acme.account.refunds).toHaveLength(1)
})

it('tells staff of a refund that the provider refuses', async () => {
  const order = await placeAndPay()
  acme.account.faults.refund = () => Promise.reject(new ProviderRefusal('Too old.'))
  await refund(order)
  await afterAttempt(1)
  expect((await reloadOrder(shop, order)).amountRefunded).toBe(0)
  expect((await shop.listAll('/payments/problems'))[0].message).toContain('failed at Acme Pay')
})

it('takes a refund and a dispute that overtake the payment, and ignores old news of the dispute', async () => {
  const order = await place()
  const about = { paymentReference: acme.pay(order).id, amount: 100 }
  await acme.tell(shop, { refund: { ...about, id: 'r9', status: 'succeeded', currency: 'usd' } })
  for (const status of ['needs_response', 'won', 'under_review']) {
    await acme.tell(shop, { dispute: { ...about, reference: 'd1', status, reason: 'fraudulent', createdAt: 1 } })
  }
  const expected = { amountPaid: 1000, amountRefunded: 100, disputes: [{ status: 'won' }] }
  expect(await reloadOrder(shop, order)).toMatchObject(expected)
})

it('loses nothing when the provider is removed, and sends the refund once it is back', async () => {
  const [paid, unpaid] = [await placeAndPay(), await place()]
  acme.account.faults.refund = FAULTS[0][1]
  await refund(paid)
  await afterAttempt(1)
  providers.pop()
  travel({ minutes: 61 })
  const owed = await afterAttempt(2)
  expect(owed.lastError).toContain("not one of this shop's payment providers")
  expect(refusalOf(await shop.api.delete(`/outbox/${owed.id}`))).toEqual([409, 'refund_owed'])
  expect(refusalOf(await refund(paid))).toEqual([409, 'acme-pay_not_set_up'])
  expect((await refund(paid, { manual: true })).status).toBe(201)
  expect(textOf(await shop.visitor().get(`/orders/${paid.id}?token=${paid.token}`))).toContain('Acme Pay')
  expect([(await reloadOrder(shop, unpaid)).status, await openProblems(shop)]).toEqual(['canceled', ['unverified']])

  providers.push(acme.provider)
  acme.account.faults = {}
  travel({ minutes: 1 })
  expect((await afterAttempt(3)).status).toBe('sent')
  expect(acme.account.refunds).toHaveLength(1)
  await expectIntegrity(shop)
})

it.each([
  [{ id: 'manual' }, 'has an id that is taken'],
  [{ id: 'Acme Pay' }, 'needs an id'],
  [{ refund: undefined }, 'lacks the function "refund"'],
  [{ origins: ["https://a.test; script-src 'unsafe-inline'"] }, 'needs "origins"'],
])('names the fault in %o, and goes on selling', async (change, fault) => {
  Object.assign(acme.provider, change)
  expect(wordsOf(await shop.operator().get('/admin/payments'))).toContain(fault)
  expect(await buyInShop(shop.visitor(), lamp)).toContain('/orders/')
})
