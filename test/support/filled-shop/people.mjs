// A manager with a second factor, a customer who pays no tax, and a buyer who has been erased.
import assert from 'node:assert/strict'
import { TOTP } from 'otpauth'
import { ADDRESS, call, placeOrder } from '../node-api.mjs'
import { PASSWORD, patch, payInFull } from './basics.mjs'

const MANAGER = { email: 'manager@example.com', password: PASSWORD }
const SETUP = '/admin/account/second-factor'

/** Gives a function that gets a page, or posts a form to it, in the manager's browser. */
async function afterPassword(shop) {
  const cookies = new Map()
  const visit = async (path, fields) => {
    const headers = { Origin: shop.url, Cookie: [...cookies.values()].join('; ') }
    const form = fields && { method: 'POST', body: new URLSearchParams(fields) }
    const reply = await fetch(shop.url + path, { headers, redirect: 'manual', ...form })
    for (const cookie of reply.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0])
    return { status: reply.status, text: await reply.text() }
  }
  await visit('/admin/login', MANAGER)
  return visit
}

async function addManager(shop) {
  await call(shop, '/staff', { ...MANAGER, name: 'Manager', role: 'manager' })
  const visit = await afterPassword(shop)
  const [, secret] = /<code>([A-Z2-7]{32})<\/code>/.exec((await visit(SETUP)).text)
  const { status } = await visit(SETUP, { code: new TOTP({ secret }).generate(), currentPassword: PASSWORD })
  assert.equal(status, 200)
  return secret
}

/** The password alone does not let the manager in, and a code from the app does. */
export async function expectSecondFactor(shop, secret) {
  const visit = await afterPassword(shop)
  assert.notEqual((await visit('/admin/account')).status, 200)
  // The next code, since the present one has been used if the shop was filled just now.
  await visit('/admin/login/code', { code: new TOTP({ secret }).generate({ timestamp: Date.now() + 30_000 }) })
  assert.equal((await visit('/admin/account')).status, 200)
}

async function eraseBuyer(shop, product) {
  const email = 'forgotten@example.com'
  await call(shop, '/customers', { email, name: 'Forget Me' })
  const shippingAddress = { ...ADDRESS, name: 'Forget Me' }
  const order = await placeOrder(shop, [{ variantId: product.variants[0].id, quantity: 1 }], { email, shippingAddress })
  await payInFull(shop, order)
  await call(shop, `/orders/${order.id}/fulfillments`, {})
  await call(shop, '/erasures', { email })
}

export async function addPeople(shop, { cup }) {
  await eraseBuyer(shop, cup)
  const wholesaler = await call(shop, '/customers', {
    email: 'wholesale@example.com',
    name: 'Tea Rooms',
    taxExempt: true,
    acceptsMarketing: true,
  })
  await patch(shop, `/customers/${wholesaler.id}`, { metadata: { account: 'W-7' } })
  return { wholesaler, secondFactorSecret: await addManager(shop) }
}
