import { beforeEach, expect, it } from 'vitest'
import { ADMIN_KEY, newShop } from '../../support/shop'

let shop
let ids
let category
beforeEach(async () => {
  shop = await newShop()
  ids = {}
  for (const name of ['A', 'B', 'C', 'D']) {
    ids[name] = (await shop.addProduct({ name, tags: ['warm'], categories: [name === 'A' ? 'Men > Coats' : 'Men'] })).id
  }
  category = (await shop.api.get('/categories/men')).body
})

const arrange = (productIds, id = category.id) =>
  shop.request(`/api/v1/categories/${id}/product-order`, {
    method: 'PUT',
    headers: { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'application/json' },
    body: JSON.stringify({ productIds }),
  })
const listed = async (query) =>
  (await shop.listAll(`/products?limit=1&category=men&${query}`)).map(({ name }) => name).join('')
const onPage = async (query = '') => {
  const { text } = await shop.visitor().get(`/market/products/men${query}`)
  return [...text.matchAll(/<h3><a [^>]*>(\w)</g)].map(([, name]) => name).join('')
}

it('shows the placed products first, and then the newest', async () => {
  expect((await shop.visitor().get('/market/products/men')).text).not.toContain('Featured')
  expect((await arrange([ids.B, ids.A])).status).toBe(200)
  expect([await onPage(), await onPage('?sort=newest'), await listed('')]).toEqual(['BADC', 'DCBA', 'DCBA'])
  for (const query of ['', '&tag=warm', '&status=any']) expect(await listed(`sort=featured${query}`)).toBe('BADC')
  expect((await shop.visitor().get('/market/products/men')).text).toContain('Featured')

  await shop.api.patch(`/products/${ids.A}`, { name: 'E', categories: ['Men'] })
  expect((await shop.api.delete(`/products/${ids.B}`)).status).toBe(204)
  expect(await onPage()).toBe('EDC')
  expect((await shop.api.get('/categories/men/product-order')).body).toEqual({ productIds: [ids.A] })
  await shop.api.delete(`/categories/${(await shop.api.get('/categories/coats')).body.id}`)
  expect((await shop.api.delete(`/categories/${category.id}`)).status).toBe(204)
})

it('refuses a product from elsewhere or named twice, and keeps the order', async () => {
  await arrange([ids.A])
  const stranger = await shop.addProduct()
  expect((await arrange([ids.B, stranger.id])).body.errors).toMatchObject([{ field: 'productIds.1' }])
  expect([(await arrange([ids.B, ids.B])).status, (await arrange([], 'nowhere')).status]).toEqual([422, 404])
  expect(await onPage()).toBe('ADCB')
})

it('moves products with the buttons of the admin', async () => {
  const staff = shop.operator()
  const path = `/admin/categories/${category.id}/order`
  await staff.post(path, { productId: ids.A, position: '4', step: '1' })
  expect(await onPage()).toBe('ADCB')
  await staff.post(path, { productId: ids.A, position: '3' })
  expect(await onPage()).toBe('DCAB')
  await staff.post(path, { productId: ids.D, position: '99' })
  expect((await staff.get(path)).text.match(/(?<=>)\d\. \w(?=<)/g)).toEqual(['1. C', '2. A', '3. B', '4. D'])
  expect((await staff.post(path, { productId: ids.D, position: '0' })).status).toBe(422)
  await staff.post(`${path}/reset`)
  expect(await onPage()).toBe('DCBA')
})
