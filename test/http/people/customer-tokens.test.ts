import { beforeEach, expect, it } from 'vitest'
import { createClient } from '../../../src/package/client'
import { ADDRESS, buy, linesOf, refusalOf } from '../../support/buying'
import { emailsTo, linkIn, withMailbox } from '../../support/outbox'
import { countByStatus, newShop, PASSWORD, times, travel } from '../../support/shop'

const ADA = { name: 'Ada', email: 'ada@example.com', password: PASSWORD }
const CREDENTIALS = { email: ADA.email, password: PASSWORD }
const NEW_PASSWORD = 'a brand new password'
const SITE = 'https://www.example.com'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop(withMailbox())
  lamp = await shop.addProduct()
})

const holderOf = (token) => shop.client({ Authorization: `Bearer ${token}`, 'CF-Connecting-IP': shop.newAddress() })

async function register(fields = {}) {
  const { token } = (await shop.guest.post('/customer-registrations', { ...ADA, ...fields })).body
  return Object.assign(holderOf(token), { token })
}

async function checkOut(customer, items) {
  const cart = (await customer.post('/carts', { lines: linesOf(items), shippingAddress: ADDRESS })).body
  return customer.post(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
}

const lastLink = async () => new URL(linkIn((await emailsTo(shop, ADA.email)).at(-1)))

it('sells to a signed-in customer through the typed client alone', async () => {
  const options = { url: shop.origin, fetch: (url, init) => shop.fetch(url, init) }
  const read = async (response) => (await response).json()
  const guest = createClient(options)
  await guest['customer-registrations'].$post({ json: ADA })
  const { paymentMethods } = await read(guest.settings.public.$get({ query: {} }))
  const variantId = (await read(guest.products.$get({ query: {} }))).data[0].variants[0].id
  const guestCart = await read(guest.carts.$post({ json: { lines: [{ variantId, quantity: 1 }] } }))
  const { token } = await read(guest['customer-sessions'].$post({ json: { ...CREDENTIALS, cartId: guestCart.id } }))

  const ada = createClient({ ...options, token })
  await ada.me.cart.lines.$post({ json: { variantId, quantity: 2 } })
  const cart = await read(ada.me.cart.$patch({ json: { shippingAddress: ADDRESS } }))
  const json = { expectedTotal: cart.totals.total, paymentMethod: paymentMethods[0].id }
  const order = await read(ada.carts[':id'].checkout.$post({ param: { id: cart.id }, json }))

  expect(order).toMatchObject({ email: ADA.email, customerId: (await read(ada.me.$get())).id, totals: { total: 3000 } })
  expect((await read(ada.me.orders.$get({ query: {} }))).data).toMatchObject([{ id: order.id }])
  await ada['customer-sessions'].current.$delete()
  await expect(ada.me.$get()).rejects.toMatchObject({ status: 401, code: 'session_expired' })
})

it("keeps each customer's cart, addresses and orders from the others", async () => {
  const [ada, bo] = [await register(), await register({ email: 'bo@example.com' })]
  const order = (await checkOut(ada, [lamp])).body
  const cart = (await ada.patch('/me/cart', { lines: linesOf([lamp]) })).body
  const address = (await ada.post('/me/addresses', ADDRESS)).body
  const attempts = (caller) => [
    () => caller.get(`/carts/${cart.id}`),
    () => caller.patch(`/carts/${cart.id}`, { note: 'Hello' }),
    () => caller.get(`/me/orders/${order.id}`),
    () => caller.get(`/orders/${order.id}`),
    () => caller.get(`/orders/${order.id}/invoice`),
    () => caller.post(`/orders/${order.id}/payment-session`),
    () => caller.post(`/orders/${order.id}/buyer-cancellation`),
    () => caller.patch(`/me/addresses/${address.id}`, { city: 'Salem' }),
  ]
  for (const attempt of attempts(bo)) expect((await attempt()).status, String(attempt)).toBe(404)
  expect((await bo.get(`/me/orders?customerId=${order.customerId}`)).body.data).toEqual([])
  expect((await bo.delete(`/me/addresses/${address.id}`)).status).toBe(404)
  expect((await shop.guest.get(`/carts/${cart.id}`)).status).toBe(404)
  for (const attempt of attempts(ada)) expect((await attempt()).status, String(attempt)).toBe(200)
  expect((await ada.get('/me/orders?status=canceled')).body.data).toMatchObject([{ id: order.id }])
  expect((await ada.get('/me/addresses')).body.data).toMatchObject([{ city: 'Salem', isDefault: true }])
})

it('merges a guest cart once, however often the customer signs in with it', async () => {
  const ada = await register()
  await ada.post('/carts', { lines: linesOf([lamp]) })
  const { id: cartId } = (await shop.guest.post('/carts', { lines: linesOf([[lamp, 2]]) })).body
  for (const _ of [1, 2]) await shop.guest.post('/customer-sessions', { ...CREDENTIALS, cartId })
  expect((await ada.get('/me/cart')).body.lines).toMatchObject([{ quantity: 3 }])
})

it('gives a token none of the privileges of a key', async () => {
  const draft = await shop.addProduct({ name: 'Secret', status: 'draft' })
  await shop.api.patch('/settings', { maxUnpaidUnits: 2 })
  const ada = await register()
  expect((await ada.get(`/products/${draft.id}`)).status).toBe(404)
  expect((await ada.get('/products?status=any')).status).toBe(403)
  expect(refusalOf(await checkOut(ada, [[lamp, 3]]))).toEqual([409, 'unpaid_limit'])
  const guesses = await Promise.all(times(45, (n) => ada.patch('/me/cart', { discountCode: `GUESS${n}` })))
  expect(countByStatus(guesses)[429]).toBeGreaterThan(0)
})

it("lets a customer change their name, but not their email address or the staff's metadata", async () => {
  const ada = await register({ metadata: { size: 'M' } })
  const { id } = (await ada.get('/me')).body
  await shop.api.patch(`/customers/${id}`, { metadata: { _risk: 'high' } })
  const changed = await ada.patch('/me', { name: 'Ada Byron' })
  for (const { body } of [changed, await ada.get('/me')])
    expect([body.name, body.metadata]).toEqual(['Ada Byron', { size: 'M' }])
  for (const patch of [{ email: 'bo@example.com' }, { password: NEW_PASSWORD }, { metadata: { _risk: 'low' } }]) {
    expect((await ada.patch('/me', patch)).status).toBe(422)
  }
})

it('neither stores, replays nor caches a token', async () => {
  const key = { 'Idempotency-Key': 'same' }
  const first = await shop.guest.post('/customer-registrations', ADA, key)
  const again = await shop.guest.post('/customer-registrations', ADA, key)
  expect([again.status, again.body.token === first.body.token]).toEqual([201, false])
  expect(await shop.sql('SELECT result FROM idempotency_keys')).toEqual([])
  expect(JSON.stringify(await shop.sql('SELECT * FROM sessions'))).not.toContain(first.body.token.slice(4))
  const ada = holderOf(first.body.token)
  for (const reply of [first, await ada.get('/me'), await ada.get('/products')]) {
    expect(reply.headers.get('Cache-Control')).toBe('no-store')
  }
})

it("takes neither a member's session as a token, nor a customer's cookie in the API", async () => {
  const owner = await shop.signedInStaff()
  const [session] = /^\w{32}/.exec(decodeURIComponent(owner.cookies.get('staff_session')).replace(/^\d+\W/, ''))
  for (const token of [session, `wsc_${session}`]) expect((await holderOf(token).get('/me')).status).toBe(401)
  await owner.post('/customers/add', ADA)
  expect(refusalOf(await owner.get('/api/v1/me'))).toEqual([401, 'unauthorized'])
})

it('says that a token has expired, even on a public route', async () => {
  const ada = await register()
  travel({ days: 30, seconds: 1 })
  for (const path of ['/me', '/products']) expect(refusalOf(await ada.get(path))).toEqual([401, 'session_expired'])
})

it('refuses a wrong password, and ends every earlier token when the password changes', async () => {
  const ada = await register()
  expect((await shop.guest.post('/customer-sessions', { ...CREDENTIALS, password: 'wrong' })).status).toBe(422)
  expect((await ada.post('/me/password', { currentPassword: 'wrong', password: NEW_PASSWORD })).status).toBe(422)
  const { token } = (await ada.post('/me/password', { currentPassword: PASSWORD, password: NEW_PASSWORD })).body
  expect([(await ada.get('/me')).status, (await holderOf(token).get('/me')).status]).toEqual([401, 200])
})

it('verifies an address through a link to an allowed site, and then claims its guest orders', async () => {
  await shop.api.patch('/settings', { returnOrigins: [SITE] })
  const order = await buy(shop, [lamp])
  await emailsTo(shop, ADA.email)
  const ada = await register({ returnUrl: `${SITE}/verify?from=mail` })
  const link = await lastLink()
  expect(link.href).toContain(`${SITE}/verify?from=mail&token=`)
  expect(refusalOf(await ada.post('/me/verification', { token: 'made.up' }))).toEqual([409, 'link_expired'])
  expect((await ada.get('/me/orders')).body.data).toEqual([])
  expect((await ada.post('/me/verification', { token: link.searchParams.get('token') })).status).toBe(200)
  expect((await ada.get('/me/orders')).body.data).toMatchObject([{ id: order.id }])
})

it('resets a password once through an emailed link', async () => {
  await shop.api.patch('/settings', { returnOrigins: [SITE] })
  const ada = await register()
  expect((await lastLink()).origin).toBe(shop.origin)
  for (const email of ['nobody@example.com', ADA.email]) {
    expect((await shop.guest.post('/customer-password-resets', { email, returnUrl: `${SITE}/reset` })).status).toBe(202)
  }
  const link = await lastLink()
  const complete = () =>
    shop.guest.post('/customer-password-resets/complete', {
      token: link.searchParams.get('token'),
      password: NEW_PASSWORD,
    })
  const { token } = (await complete()).body
  expect([link.origin, (await ada.get('/me')).status, (await holderOf(token).get('/me')).status]).toEqual([
    SITE,
    401,
    200,
  ])
  expect(refusalOf(await complete())).toEqual([409, 'link_expired'])
})

it("leads an unsent link to the shop's own page once its site is no longer allowed", async () => {
  shop = await newShop()
  await shop.api.patch('/settings', { returnOrigins: [SITE] })
  await register({ returnUrl: `${SITE}/verify` })
  await shop.api.patch('/settings', { returnOrigins: [] })
  shop = await shop.redeploy(withMailbox())
  expect((await lastLink()).href).toContain(`${shop.origin}/customers/verify?token=`)
})

it.each(['https://other.example.com/reset', `${SITE}.example.org/`, '/reset'])(
  'sends no link to %s',
  async (returnUrl) => {
    await shop.api.patch('/settings', { returnOrigins: [SITE] })
    const replies = [
      await shop.guest.post('/customer-registrations', { ...ADA, returnUrl }),
      await shop.guest.post('/customer-password-resets', { email: ADA.email, returnUrl }),
    ]
    for (const { body } of replies) expect(body.errors).toMatchObject([{ field: 'returnUrl' }])
    expect(await shop.listAll('/customers')).toEqual([])
  },
)

it('tells anyone the public settings, and no others', async () => {
  await shop.guest.get('/settings/public')
  await shop.api.patch('/settings', { name: 'Lamps', email: 'owner@example.com', manualPaymentName: 'Bank transfer' })
  expect((await shop.guest.get('/settings/public')).body).toEqual({
    name: 'Lamps',
    tagline: '',
    currency: 'USD',
    locale: 'en-US',
    timeZone: 'UTC',
    country: 'US',
    pricesIncludeTax: false,
    color: '#1f6f5c',
    currencies: [],
    adjustInclusivePrices: false,
    withdrawalForm: false,
    guaranteeNotice: false,
    termsTickBox: false,
    lowestPriceNotice: false,
    unitPrices: false,
    productSafety: false,
    logo: null,
    stockCap: null,
    paymentMethods: [{ id: 'manual', name: 'Bank transfer' }],
    language: 'en',
    languages: expect.arrayContaining([{ tag: 'de', name: 'Deutsch' }]),
  })
  await shop.api.patch('/settings', { manualPayment: false })
  expect((await shop.guest.get('/settings/public?lang=de')).body).toMatchObject({ paymentMethods: [], language: 'de' })
})
