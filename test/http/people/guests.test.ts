import { beforeEach, expect, it } from 'vitest'
import { rowsOf, wordsOf } from '../../support/admin'
import { ADDRESS, buy, copyLastOrder } from '../../support/buying'
import { newShop, PASSWORD, travel } from '../../support/shop'

let shop
let lamp

const buyAs = (name, email) => buy(shop, [lamp], { email, shippingAddress: { ...ADDRESS, name } })
const names = async (query) => (await shop.listAll(`/customers?limit=1&${query}`)).map(({ name }) => name)

beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct()
  await buyAs('J. Müller', 'jm@example.de')
  travel({ seconds: 1 })
  await shop.create('/customers', { name: 'Ada Byron', email: 'ada@example.com' })
  travel({ seconds: 1 })
  await buyAs('Ada Byron', 'ada@example.com')
  await buyAs('Bo Chen', 'bo@example.com')
  await buyAs('Jörg Müller', 'jm@example.de')
})

it('lists each guest once among the customers, but only when asked', async () => {
  const expected = {
    '': ['Ada Byron'],
    'guests=include': ['Bo Chen', 'Ada Byron', 'Jörg Müller'],
    'guests=only': ['Bo Chen', 'Jörg Müller'],
    'guests=include&q=muller': ['Jörg Müller'],
    'guests=include&q=jm@ex': ['Jörg Müller'],
    'guests=include&q=example.com': ['Bo Chen', 'Ada Byron'],
    'guests=include&q=lamp': [],
  }
  for (const [query, found] of Object.entries(expected)) expect.soft(await names(query), query).toEqual(found)
  const [guest] = (await shop.api.get('/customers?guests=only')).body.data
  expect(guest).toMatchObject({ isGuest: true, email: 'bo@example.com', addresses: [{ city: 'Springfield' }] })
  expect((await shop.api.get(`/customers/${guest.id}`)).body).toEqual(guest)
  expect((await shop.api.get('/customers/guest_nobody')).status).toBe(404)
})

it('shows a guest with their orders in the admin', async () => {
  const staff = shop.operator()
  const list = await staff.get('/admin/customers?q=jorg')
  expect(wordsOf(list)).toMatch(/Jörg Müller jm@example.de .* Guest/)
  expect(rowsOf(await staff.get(/\/admin\/customers\/guest_[^"]+/.exec(list.text)[0]))).toEqual(['#1004', '#1001'])
})

it('lets a guest register, and then lists only the account', async () => {
  const reply = await shop.visitor().post('/customers/add', { name: 'Bo', email: 'bo@example.com', password: PASSWORD })
  expect(reply.status).toBe(303)
  expect(await names('guests=include')).toEqual(['Bo', 'Ada Byron', 'Jörg Müller'])
})

it('reaches the guests behind thousands of orders from accounts, a stretch at a time', async () => {
  await buyAs('Ada Byron', 'ada@example.com')
  await copyLastOrder(shop, 5000)
  expect((await shop.api.get('/customers?guests=only')).body).toEqual({ data: [], next: expect.any(String) })
  expect(await names('guests=only')).toEqual(['Bo Chen', 'Jörg Müller'])
})
