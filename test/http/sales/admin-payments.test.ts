import { expect, it } from 'vitest'
import { errorBeside, fillIn, wordsOf } from '../../support/admin'
import { buy } from '../../support/buying'
import { backend, newShop } from '../../support/shop'
import { buyAndPayByCard, buyByCard, newCardShop } from '../../support/stripe'

const PAGE = '/admin/payments'
const [KEY, SECRET] = ['STRIPE_SECRET_KEY', 'STRIPE_WEBHOOK_SECRET']

const setting = (secret) => (backend === 'file' ? `as ${secret} in the server` : `put ${secret}`)
const statusOf = async (shop) => (await shop.api.get('/payments/status')).body

it.each([
  [{}, { connected: false, missing: [KEY, SECRET], mode: null }, setting(KEY)],
  [{ [SECRET]: 'whsec_hidden' }, { connected: false, missing: [KEY] }, setting(KEY)],
  [{ [KEY]: 'sk_test_hidden' }, { connected: false, missing: [SECRET], mode: 'test' }, setting(SECRET)],
  [{ [KEY]: 'pk_live_hidden', [SECRET]: 'whsec_hidden' }, { mode: null }, 'does not look like a secret key'],
  [{ [KEY]: 'rk_live_hidden', [SECRET]: 'whsec_hidden' }, { connected: true, mode: 'live' }, 'Place an order'],
])('says what to do next with %o', async (variables, expected, advice) => {
  const shop = await newShop({ BASE_PATH: '/shop', ...variables })
  const { stripe } = await statusOf(shop)
  expect(stripe).toMatchObject({ ...expected, lastEventAt: null, webhookUrl: `${shop.origin}/shop/webhooks/stripe` })
  const page = await shop.operator().get(`/shop${PAGE}`)
  for (const part of [advice, stripe.webhookUrl, 'charge.dispute.created']) expect(wordsOf(page)).toContain(part)
  expect(page.text + JSON.stringify(stripe)).not.toContain('_hidden')
})

it.runIf(backend === 'file')('gives a server no advice that is for Cloudflare', async () => {
  const shop = await newShop()
  await buy(shop, [await shop.addProduct()])
  const pages = await Promise.all([PAGE, '/admin', '/admin/outbox'].map((path) => shop.operator().get(path)))
  for (const page of pages) expect(wordsOf(page)).not.toMatch(/wrangler|Cloudflare|binding|\.dev\.vars/)
  for (const page of pages.slice(1)) expect(wordsOf(page)).toContain('SMTP_URL')
})

it('counts only a signed event as the last one', async () => {
  const shop = await newCardShop()
  await shop.stripe.tell('customer.created', {}, { secret: 'whsec_wrong' })
  expect((await statusOf(shop)).stripe.lastEventAt).toBeNull()
  await shop.stripe.tell('customer.created', {})
  expect((await statusOf(shop)).stripe).toMatchObject({
    lastEventAt: expect.any(String),
    nextStep: expect.stringContaining('test mode'),
  })
})

it('takes a card payment on an account with Managed Payments on', async () => {
  const shop = await newCardShop()
  await shop.stripe.set({ managedPayments: true })
  const { id } = await buyAndPayByCard(shop, [await shop.addProduct()])
  expect((await shop.api.get(`/orders/${id}`)).body.paymentStatus).toBe('paid')
})

it("leaves an address that Stripe would refuse for Stripe's page to ask", async () => {
  const shop = await newCardShop()
  const order = await buyByCard(shop, [await shop.addProduct()], { email: 'josé@example.com' })
  expect((await shop.stripe.sessionOf(order)).customer_email).toBeNull()
})

it('edits manual payment and the limit on unpaid units, and warns when no way to pay is left', async () => {
  const shop = await newShop()
  const staff = shop.operator()
  const settings = async () => (await shop.api.get('/settings')).body
  const typed = { manualPaymentName: 'Bank transfer', paymentInstructions: 'IBAN 1', manualPaymentDays: '3' }
  await fillIn(staff, PAGE, { ...typed, maxUnpaidUnits: '20' })
  expect(await settings()).toMatchObject({ ...typed, manualPayment: true, manualPaymentDays: 3, maxUnpaidUnits: 20 })
  expect(wordsOf(await staff.get(PAGE))).not.toContain('no way to pay')
  expect(errorBeside(await fillIn(staff, PAGE, { maxUnpaidUnits: 'many' }), 'maxUnpaidUnits')).toBeDefined()

  await fillIn(staff, PAGE, { manualPayment: [], manualPaymentName: '', maxUnpaidUnits: '' })
  expect(await settings()).toMatchObject({ manualPayment: false, manualPaymentName: null, maxUnpaidUnits: null })
  expect(wordsOf(await staff.get(PAGE))).toContain('Buyers have no way to pay')
  expect((await statusOf(shop)).methods).toEqual([])
})
