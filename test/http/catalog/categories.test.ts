import { beforeEach, expect, it } from 'vitest'
import { newShop, times } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const category = async (reference) => (await shop.api.get(`/categories/${reference}`)).body

it('never gives out a reserved slug, or one that a sibling has', async () => {
  const slugs = []
  for (const name of ['Add', 'Filter', 'C++', 'C#']) slugs.push((await shop.create('/categories', { name })).slug)
  expect(slugs).toEqual(['add-2', 'filter-2', 'c', 'c-2'])
  expect((await category('c%23')).name).toBe('C#')
})

it('refuses a second category of the same name in the same place', async () => {
  await shop.create('/categories', { name: 'Light' })
  expect((await shop.api.post('/categories', { name: 'LIGHT' })).status).toBe(409)
})

it('carries its branch and their products along when it is renamed and moved', async () => {
  const { id } = await shop.addProduct({ categories: ['Light > Desk'] })
  const home = await shop.create('/categories', { name: 'Home' })
  const moved = await shop.api.patch(`/categories/${(await category('light')).id}`, {
    name: 'Lighting',
    parentId: home.id,
  })
  expect(moved.body).toMatchObject({ slugPath: 'home/lighting', productCount: 1 })
  expect((await shop.guest.get(`/products/${id}`)).body.categories).toMatchObject([{ path: 'Home > Lighting > Desk' }])
  expect((await shop.guest.get('/products?category=home&q=lighting')).body.data).toHaveLength(1)
})

it('cannot be moved into itself', async () => {
  await shop.addProduct({ categories: ['A > B'] })
  const reply = await shop.api.patch(`/categories/${(await category('a')).id}`, { parentId: (await category('b')).id })
  expect([reply.status, reply.body.errors[0].field]).toEqual([422, 'parentId'])
})

it('is deleted only without subcategories, and leaves its products', async () => {
  await shop.addProduct({ categories: ['A > B'] })
  expect((await shop.api.delete(`/categories/${(await category('a')).id}`)).body.code).toBe('has_subcategories')
  expect((await shop.api.delete(`/categories/${(await category('b')).id}`)).status).toBe(204)
  expect(await shop.listAll('/products')).toMatchObject([{ categories: [] }])
  expect((await category('a')).productCount).toBe(0)
})

it.each([times(11, (n) => `Level ${n}`).join(' > '), 'A > > B'])('refuses the path %s', async (path) => {
  const reply = await shop.api.post('/products', { name: 'Lamp', categories: [path], variants: [{ unitPrice: 1 }] })
  expect([reply.status, reply.body.errors[0].field]).toEqual([422, 'categories.0'])
})
