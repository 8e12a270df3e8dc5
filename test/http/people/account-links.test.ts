import { beforeEach, expect, it } from 'vitest'
import { drain, emailsTo, linkIn, subscribe, withMailbox } from '../../support/outbox'
import { countByStatus, newShop, PASSWORD, times, travel } from '../../support/shop'

const ANN = 'ann@example.com'
const NEW_PASSWORD = 'a brand new password'

let shop
beforeEach(async () => {
  shop = await newShop({ ...withMailbox(), WEBHOOKS_ALLOW_LOOPBACK: 'true' })
})

const lastLink = async () => linkIn((await emailsTo(shop, ANN)).at(-1))

async function resetLink(area) {
  await shop.visitor().post(`${area}/reset`, { email: ANN })
  return lastLink()
}

async function isDead(link) {
  const visitor = shop.visitor()
  return (await visitor.follow(visitor.get(link))).text.includes('This link has expired')
}

it('invites a member, who chooses a password once and has the role that was offered', async () => {
  const invited = await shop.create('/staff/invitations', { email: ANN, role: 'fulfillment' })
  const link = await lastLink()
  expect(invited).toMatchObject({ status: 'invited', role: 'fulfillment' })
  const ann = shop.visitor()
  expect((await ann.post(link, { password: 'short' })).status).toBe(422)
  expect((await ann.post(link, { password: NEW_PASSWORD })).location).toBe('/admin')
  expect([(await ann.get('/admin/stock')).status, (await ann.get('/admin/outbox')).status]).toEqual([200, 403])
  expect([await isDead(link), await isDead(invited.invitationUrl)]).toEqual([true, true])
  expect((await shop.api.post('/staff/invitations', { email: ANN, role: 'owner' })).status).toBe(409)
})

it('replaces an invitation, and lets no one offer more than they hold', async () => {
  const first = await shop.create('/staff/invitations', { email: ANN, role: 'owner' })
  await shop.create('/staff/invitations', { email: ANN, role: 'read_only' })
  expect(await isDead(first.invitationUrl)).toBe(true)
  const { secret } = await shop.create('/api-keys', { name: 'People', scopes: ['staff:write'] })
  const weak = shop.client({ Authorization: `Bearer ${secret}` })
  expect((await weak.post('/staff/invitations', { email: 'bo@example.com', role: 'owner' })).status).toBe(403)
  expect(await shop.listAll('/staff')).toMatchObject([{ role: 'read_only' }])
})

it("resets a member's password once, however many try, and signs them out elsewhere", async () => {
  const elsewhere = await shop.signedInStaff('owner', ANN)
  const link = await resetLink('/admin')
  const replies = await Promise.all(times(2, () => shop.visitor().post(link, { password: NEW_PASSWORD })))
  expect(replies.map(({ location }) => location).sort()).toEqual(['/admin', '/admin/login'])
  expect((await elsewhere.get('/admin/stock')).status).toBe(303)
  expect((await shop.visitor().post('/admin/login', { email: ANN, password: NEW_PASSWORD })).location).toBe('/admin')
})

it("resets a customer's password, which also verifies the address", async () => {
  const hook = await subscribe(shop, ['customer.created', 'customer.updated', 'customer.deleted'])
  const { id } = await shop.create('/customers', { email: ANN, password: PASSWORD })
  const link = await resetLink('/customers')
  expect((await shop.visitor().post(link, { password: NEW_PASSWORD })).location).toBe('/customers/account')
  expect(await isDead(link)).toBe(true)
  await drain(shop)
  await shop.api.delete(`/customers/${id}`)
  expect(await hook.events()).toMatchObject([
    { type: 'customer.created', data: { id, emailVerifiedAt: null } },
    { type: 'customer.updated', data: { id, emailVerifiedAt: expect.any(String) } },
    { type: 'customer.deleted', data: { id } },
  ])
})

it('takes a link only as it was made, for its purpose, for its address and for an hour', async () => {
  const { id } = await shop.create('/customers', { email: ANN })
  const link = await resetLink('/customers')
  expect((await shop.visitor().get(link)).status).toBe(200)
  expect(await isDead(link.replace(/\.(\d+)\./, '.9$1.'))).toBe(true)
  expect(await isDead(link.replace('/customers/', '/admin/'))).toBe(true)
  await shop.api.patch(`/customers/${id}`, { email: 'other@example.com' })
  expect(await isDead(link)).toBe(true)
  await shop.api.patch(`/customers/${id}`, { email: ANN })
  travel({ minutes: 61 })
  expect(await isDead(link)).toBe(true)
})

it('answers alike for an unknown address, and cannot flood a known one', async () => {
  await shop.create('/customers', { email: ANN })
  for (const email of [ANN, 'nobody@example.com']) {
    const replies = await Promise.all(times(8, () => shop.visitor().post('/customers/reset', { email })))
    expect(countByStatus(replies)).toEqual({ 303: 6, 429: 2 })
  }
  expect([(await emailsTo(shop, ANN)).length, shop.env.EMAIL.sent.length]).toEqual([6, 6])
})

it("writes in the visitor's language", async () => {
  await shop.create('/customers', { email: ANN })
  await shop.visitor({ 'Accept-Language': 'de' }).post('/customers/reset', { email: ANN })
  expect(await emailsTo(shop, ANN)).toMatchObject([
    { subject: 'Passwort zurücksetzen', html: expect.stringContaining('<html lang="de">') },
  ])
})

it('keeps links out of the database, the API and the admin of a live shop', async () => {
  await shop.create('/staff/invitations', { email: ANN, role: 'owner' })
  const signature = (await lastLink()).split('.').at(-1)
  const [{ id }] = await shop.listAll('/outbox')
  const page = await shop.operator().get(`/admin/outbox/${id}`)
  expect(page.text).toContain('only in local development')
  expect(page.text + (await shop.api.get('/backup')).text).not.toContain(signature)
})

it('shows a waiting email to an owner in local development, and to no one less', async () => {
  const local = await newShop({}, undefined, 'localhost')
  await local.create('/staff/invitations', { email: ANN, role: 'owner' })
  const [{ id }] = await local.listAll('/outbox')
  const [, link] = /href="([^"]+token=[^"]+)"/.exec((await local.operator().get(`/admin/outbox/${id}`)).text)
  expect((await local.visitor().get(link)).text).toContain('Join Web Store')
  const page = await (await local.signedInStaff('manager')).get(`/admin/outbox/${id}`)
  expect([page.status, page.text.includes('token=')]).toEqual([200, false])
})
