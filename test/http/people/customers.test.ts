import { beforeEach, describe, expect, it } from 'vitest'
import { listCustomers } from '../../../src/services/people/customers/list-customers'
import { backend, countByStatus, newShop, PASSWORD, times } from '../../support/shop'

const home = { name: 'Ada Lovelace', line1: '1 Elm Street', city: 'Springfield', postalCode: '12345', country: 'US' }

let shop
beforeEach(async () => {
  shop = await newShop()
})

const addCustomer = (fields) => shop.create('/customers', { email: 'ada@example.com', ...fields })
const citiesOf = async ({ id }) => (await shop.api.get(`/customers/${id}`)).body.addresses.map(({ city }) => city)

describe('customers', () => {
  it('creates a customer, and shows the password nowhere', async () => {
    const ada = await addCustomer({ email: ' Ada@Example.com', name: 'Ada', password: PASSWORD, addresses: [home] })
    expect(ada).toMatchObject({ email: 'ada@example.com', emailVerifiedAt: null, addresses: [{ isDefault: true }] })
    expect((await shop.api.get(`/customers/${ada.id}`)).body).toEqual(ada)
    for (const path of ['/customers', '/audit']) expect((await shop.api.get(path)).text).not.toMatch(/scrypt|horse/)
  })

  it('gives an email address to one of several simultaneous requests', async () => {
    const replies = await Promise.all(times(4, () => shop.api.post('/customers', { email: 'ada@example.com' })))
    expect(countByStatus(replies)).toEqual({ 201: 1, 409: 3 })
  })

  it('keeps the verification through a change of name, and drops it with the address', async () => {
    const { id } = await addCustomer()
    await shop.sql('UPDATE customers SET email_verified_at = 1')
    await shop.api.patch(`/customers/${id}`, { name: 'Countess', email: 'ada@example.com' })
    expect((await shop.api.get(`/customers/${id}`)).body.emailVerifiedAt).not.toBeNull()
    await shop.api.patch(`/customers/${id}`, { email: 'other@example.com' })
    expect((await shop.api.get(`/customers/${id}`)).body.emailVerifiedAt).toBeNull()
  })

  it.each([
    ['love', ['Ada Lovelace']],
    ['lovel ad', ['Ada Lovelace']],
    ['ADA@exa', ['Ada Lovelace']],
    ['@example.org', ['Zoë Müller']],
    ['zoe muller', ['Zoë Müller']],
    ['小明', ['王小明']],
    ['ada muller', []],
    ['%', []],
  ])('finds by "%s"', async (q, names) => {
    await addCustomer({ name: 'Ada Lovelace' })
    await addCustomer({ name: 'Zoë Müller', email: 'z@example.org' })
    await addCustomer({ name: '王小明', email: 'w@example.net' })
    expect((await shop.listAll(`/customers?q=${encodeURIComponent(q)}`)).map(({ name }) => name)).toEqual(names)
  })

  it('finds a renamed customer by the new name only', async () => {
    const { id } = await addCustomer({ name: 'Byron' })
    await shop.api.patch(`/customers/${id}`, { name: 'Lovelace' })
    expect(await shop.listAll('/customers?q=byron')).toEqual([])
    expect(await shop.listAll('/customers?q=lovelace')).toHaveLength(1)
  })

  it('pages through every customer once, each with their own addresses', async () => {
    const add = (n) => addCustomer({ email: `c${n}@example.com`, addresses: [{ ...home, city: `c${n}` }] })
    await Promise.all(times(7, add))
    const listed = await shop.listAll('/customers?limit=3')
    expect(listed.map(({ email, addresses }) => `${email} ${addresses.map(({ city }) => city)}`).sort()).toEqual(
      times(7, (n) => `c${n}@example.com c${n}`),
    )
  })

  // Only the embedded back end reports the rows that it reads.
  if (backend === 'embedded') {
    it.each([undefined, 'c1234@', 'c1234 com'])('lists by index for q=%s', async (q) => {
      await shop.sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n LIMIT 2000)
      INSERT INTO customers (id, email, name, created_at) SELECT 'c' || i, 'c' || i || '@example.com', 'C', i FROM n`)
      await shop.sql("INSERT INTO customer_words SELECT id, id FROM customers UNION SELECT id, 'com' FROM customers")
      const context = shop.context()
      expect((await listCustomers(context, { q, limit: 5 })).data).toHaveLength(q ? 1 : 5)
      expect(context.db.usage.rowsRead).toBeLessThan(100)
    })
  }

  it('deletes a customer with their addresses, and frees the email address', async () => {
    const { id } = await addCustomer({ addresses: [home] })
    expect((await shop.api.delete(`/customers/${id}`)).status).toBe(204)
    expect(await shop.sql('SELECT id FROM customer_addresses UNION SELECT word FROM customer_words')).toEqual([])
    expect((await addCustomer()).id).not.toBe(id)
  })
})

describe('addresses', () => {
  it('keeps exactly one default, and lists it first', async () => {
    const ada = await addCustomer()
    const path = `/customers/${ada.id}/addresses`
    const first = await shop.create(path, { ...home, city: 'A' })
    const second = await shop.create(path, { ...home, city: 'B' })
    expect([first.isDefault, second.isDefault]).toEqual([true, false])
    const moved = await shop.api.patch(`${path}/${second.id}`, { isDefault: true })
    expect(moved.body).toEqual({ ...second, isDefault: true })
    expect(await citiesOf(ada)).toEqual(['B', 'A'])
    await shop.api.delete(`${path}/${second.id}`)
    expect((await shop.api.get(`/customers/${ada.id}`)).body.addresses).toEqual([first])
  })

  it("does not reach an address through another customer's id", async () => {
    const ada = await addCustomer({ addresses: [home] })
    const bob = await addCustomer({ email: 'bob@example.com' })
    const path = `/customers/${bob.id}/addresses/${ada.addresses[0].id}`
    expect((await shop.api.patch(path, { city: 'Elsewhere' })).status).toBe(404)
    expect((await shop.api.delete(path)).status).toBe(404)
    expect(await citiesOf(ada)).toEqual(['Springfield'])
  })

  it('refuses the twenty-first', async () => {
    const { id } = await addCustomer({ addresses: times(20, () => home) })
    expect((await shop.api.post(`/customers/${id}/addresses`, home)).body.code).toBe('too_many_addresses')
  })
})
