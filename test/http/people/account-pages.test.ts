import { beforeEach, describe, expect, it } from 'vitest'
import { ADDRESS, buy } from '../../support/buying'
import { countByStatus, newShop, PASSWORD, times } from '../../support/shop'
import { buyInShop, FULL_ADDRESS, fieldsOf, registered, signIn, textOf } from '../../support/shopper'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const ACCOUNT = '/customers/account'
const accountText = async (visitor) => textOf(await visitor.get(ACCOUNT))
const isSignedIn = async (visitor) => (await visitor.get(ACCOUNT)).status === 200

describe('registering and signing in', () => {
  it('makes one account of a form that is sent twice, and signs both in', async () => {
    const visitors = await Promise.all(times(2, () => registered(shop)))
    expect(await Promise.all(visitors.map(isSignedIn))).toEqual([true, true])
    expect(await shop.listAll('/customers')).toHaveLength(1)
  })

  it('does not hand over an existing account to another password', async () => {
    await shop.create('/customers', { email: 'ada@example.com' })
    const eve = shop.visitor()
    const page = await eve.post('/customers/add', { name: 'Eve', email: 'ADA@example.com', password: PASSWORD })
    expect([page.status, textOf(page)]).toEqual([422, expect.stringContaining('already has an account')])
    expect(fieldsOf(page)).toEqual({ name: 'Eve', email: 'ADA@example.com', password: '' })
    expect(await isSignedIn(eve)).toBe(false)
  })

  it('limits how fast one client registers', async () => {
    shop.env.TIGHT_RATE_LIMIT = { limit: async ({ key }) => ({ success: !key.includes('registration') }) }
    const page = await shop.visitor().post('/customers/add', { name: 'A', email: 'a@example.com', password: PASSWORD })
    expect([page.status, page.headers.get('Retry-After')]).toEqual([429, '60'])
    expect(await shop.listAll('/customers')).toEqual([])
  })

  it('answers a wrong password and an unknown address alike', async () => {
    await registered(shop)
    const replies = [await signIn(shop.visitor(), 'ada@example.com', 'wrong'), await signIn(shop.visitor(), 'x@a.org')]
    expect(countByStatus(replies)).toEqual({ 422: 2 })
    expect(textOf(replies[0])).toBe(textOf(replies[1]))
  })

  it('returns to the page that asked for a sign-in, but never to another site', async () => {
    await registered(shop)
    const visitor = shop.visitor()
    const credentials = { email: 'ada@example.com', password: PASSWORD }
    const { location } = await visitor.get(`${ACCOUNT}/details`)
    expect((await visitor.post(location, credentials)).location).toBe(`${ACCOUNT}/details`)
    expect((await visitor.get('/customers/login?next=//elsewhere.example')).location).toBe(ACCOUNT)
  })

  it('ends the session itself at sign-out, not only its cookie', async () => {
    const ada = await registered(shop)
    const cookies = new Map(ada.cookies)
    await ada.post('/customers/logout')
    ada.cookies = cookies
    expect(await isSignedIn(ada)).toBe(false)
  })

  it('changes the password only with the current one, and signs other devices out', async () => {
    const [laptop, phone] = [await registered(shop), shop.visitor()]
    await signIn(phone)
    const change = (currentPassword) =>
      laptop.post(`${ACCOUNT}/password`, { currentPassword, password: 'a new password' })
    expect([(await change('wrong')).status, await isSignedIn(phone)]).toEqual([422, true])
    await change(PASSWORD)
    expect([await isSignedIn(laptop), await isSignedIn(phone)]).toEqual([true, false])
    expect((await signIn(phone, 'ada@example.com', 'a new password')).status).toBe(303)
  })
})

describe('the account', () => {
  it('lists and opens its own orders only', async () => {
    const [ada, eve] = [await registered(shop), await registered(shop, 'eve@example.com')]
    const path = await buyInShop(ada, await shop.addProduct())
    expect(await accountText(ada)).toContain('Order #1001')
    expect(await accountText(eve)).not.toContain('#1001')
    expect([(await ada.get(path)).status, (await eve.get(path)).status]).toEqual([200, 404])
  })

  it('shows guest orders under its email address only once that is verified', async () => {
    const order = await buy(shop, [await shop.addProduct()])
    const visitor = await registered(shop)
    await signIn(visitor)
    expect(await accountText(visitor)).not.toContain('#1001')
    expect((await visitor.get(`/orders/${order.id}`)).status).toBe(404)
    await shop.sql('UPDATE customers SET email_verified_at = 1')
    await signIn(visitor)
    expect(await accountText(visitor)).toContain('#1001')
  })

  it('adds an address once, edits it and deletes it', async () => {
    const ada = await registered(shop)
    const form = { ...fieldsOf(await ada.get(`${ACCOUNT}/addresses/new`)), ...FULL_ADDRESS, line2: 'Attic' }
    for (const _ of [1, 2]) await ada.post(`${ACCOUNT}/addresses/new`, form)
    const [{ addresses }] = await shop.listAll('/customers')
    expect(addresses).toMatchObject([{ line2: 'Attic', isDefault: true }])
    const path = `${ACCOUNT}/addresses/${addresses[0].id}`
    expect(textOf(await ada.follow(ada.post(path, { ...FULL_ADDRESS, city: 'Erie' })))).toContain('1 Main Street Erie')
    expect(textOf(await ada.follow(ada.post(`${path}/delete`)))).not.toContain('Main Street')
  })

  it("cannot read, change or delete another's address", async () => {
    const ada = await shop.create('/customers', { email: 'ada@example.com', addresses: [ADDRESS] })
    const eve = await registered(shop, 'eve@example.com')
    const path = `${ACCOUNT}/addresses/${ada.addresses[0].id}`
    const replies = [await eve.get(path), await eve.post(path, FULL_ADDRESS), await eve.post(`${path}/delete`)]
    expect(countByStatus(replies)).toEqual({ 404: 3 })
    expect((await shop.api.get(`/customers/${ada.id}`)).body).toEqual(ada)
  })

  it('is signed out when staff delete it, and its orders stay', async () => {
    const ada = await registered(shop)
    const path = await buyInShop(ada, await shop.addProduct())
    await shop.api.delete(`/customers/${(await shop.listAll('/customers'))[0].id}`)
    expect(await isSignedIn(ada)).toBe(false)
    expect(await shop.listAll('/orders')).toMatchObject([{ customerId: null, email: 'ada@example.com' }])
    expect((await ada.get(path)).status).toBe(404)
  })
})
