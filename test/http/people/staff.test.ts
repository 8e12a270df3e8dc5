import { beforeEach, describe, expect, it } from 'vitest'
import { ADMIN_KEY, countByStatus, newShop, PASSWORD, times } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const owner = { email: 'ada@example.com', role: 'owner', password: PASSWORD }

describe('the first account', () => {
  it('needs ADMIN_API_KEY, and keeps what was typed except secrets', async () => {
    const reply = await shop.visitor().post('/admin/setup', { ...owner, key: 'guess' })
    expect(reply.status).toBe(422)
    expect(reply.text).toContain('value="ada@example.com"')
    expect(reply.text).not.toContain(PASSWORD)
    expect(await shop.listAll('/staff')).toEqual([])
  })

  it('is created once, signed in', async () => {
    const setUp = (n) => shop.visitor().post('/admin/setup', { ...owner, email: `${n}@example.com`, key: ADMIN_KEY })
    const replies = await Promise.all(times(2, setUp))
    expect(countByStatus(replies)).toEqual({ 303: 1, 409: 1 })
    expect(replies.find(({ status }) => status === 303).headers.get('Set-Cookie')).toMatch(
      /^staff_session=.*HttpOnly; Secure; SameSite=Lax/,
    )
  })
})

describe('signing in', () => {
  beforeEach(() => shop.create('/staff', owner))

  it('says the same of a wrong password and an unknown address', async () => {
    for (const guess of [
      { ...owner, password: 'wrong' },
      { ...owner, email: 'nobody@example.com' },
    ]) {
      const reply = await shop.visitor().post('/admin/login', guess)
      expect([reply.status, reply.text.includes('The email address or the password is wrong.')]).toEqual([422, true])
    }
  })

  it('returns only to an address within the shop', async () => {
    const signIn = async (next) =>
      (await shop.visitor().post(`/admin/login?next=${encodeURIComponent(next)}`, owner)).location
    expect(await signIn('/market/products/add')).toBe('/market/products/add')
    for (const next of ['//other.example', '/\\other.example', 'https://other.example'])
      expect(await signIn(next)).toBe('/admin')
  })

  it('stops a guesser after ten attempts, but not the owner elsewhere', async () => {
    const guesser = shop.visitor()
    const replies = await Promise.all(times(12, () => guesser.post('/admin/login', { ...owner, password: 'wrong' })))
    expect(countByStatus(replies)).toEqual({ 422: 10, 429: 2 })
    expect(Number((await guesser.post('/admin/login', owner)).headers.get('Retry-After'))).toBeGreaterThan(0)
    expect((await shop.visitor().post('/admin/login', owner)).status).toBe(303)
  })

  it('refuses a form from another site', async () => {
    expect((await shop.visitor().post('/admin/login', owner, { Origin: 'https://other.example' })).status).toBe(403)
  })
})

describe('staff and keys', () => {
  it('always keeps an owner', async () => {
    const { id } = await shop.create('/staff', owner)
    expect((await shop.api.patch(`/staff/${id}`, { role: 'manager' })).body.code).toBe('last_owner')
    expect((await shop.api.delete(`/staff/${id}`)).body.code).toBe('last_owner')
  })

  it('lets a key do what its scopes allow, until it is revoked', async () => {
    const { id, secret } = await shop.create('/api-keys', { name: 'Warehouse', scopes: ['stock:write'] })
    const warehouse = shop.client({ Authorization: `Bearer ${secret}` })
    expect([(await warehouse.get('/stock/movements')).status, (await warehouse.get('/audit')).status]).toEqual([
      200, 403,
    ])
    await shop.api.delete(`/api-keys/${id}`)
    expect((await warehouse.get('/stock/movements')).status).toBe(401)
  })

  it('lets no one hand out or take over more than they hold', async () => {
    const { id } = await shop.create('/staff', owner)
    const { secret } = await shop.create('/api-keys', { name: 'People', scopes: ['staff:write'] })
    const people = shop.client({ Authorization: `Bearer ${secret}` })
    const replies = await Promise.all([
      people.post('/api-keys', { name: 'More', scopes: ['backup:read'] }),
      people.post('/staff', { ...owner, email: 'eve@example.com' }),
      people.patch(`/staff/${id}`, { password: 'mine from now on' }),
    ])
    expect(countByStatus(replies)).toEqual({ 403: 3 })
  })
})
