import { expect, it } from 'vitest'
import { fillIn } from '../../support/admin'
import { catalogOf, importFile } from '../../support/imports'
import { newShop, times } from '../../support/shop'

// Each is within the limit as typed, and grows on its way into the shop or into a form.
const GROWING = [
  ['"1 < 2 " 30,000 times', '1 < 2 '.repeat(30_000)],
  ['nothing but signs', '<'.repeat(200_000)],
  ['tags that are never closed', '<p><b>x</p>'.repeat(18_000)],
  ['Chinese', '绿'.repeat(200_000)],
]

it('cleans a tag with 33,000 attributes', async () => {
  const shop = await newShop()
  const tag = `<a ${times(33_000, (n) => `_${n.toString(36)}`).join(' ')} href="/x">Lamp</a>`
  expect((await shop.addProduct({ description: tag })).description).toBe('<a href="/x">Lamp</a>')
  expect((await shop.create('/pages', { title: 'About', body: tag })).body).toBe('<a href="/x">Lamp</a>')
})

it.each(GROWING)('saves a description of %s again, by API, form and import', async (_, typed) => {
  const [shop, other] = [await newShop(), await newShop()]
  const { id, description } = await shop.addProduct({ description: typed })
  expect((await shop.api.patch(`/products/${id}`, { description })).status).toBe(200)
  expect((await fillIn(shop.operator(), `/admin/products/${id}`)).status).toBe(303)
  expect((await importFile(other, (await shop.api.get('/exports/products.csv')).text)).errors).toEqual([])
  for (const each of [shop, other]) expect((await catalogOf(each))[0].description === description).toBe(true)
})

it.each([GROWING[0], GROWING[3], ['short lines', 'a\n'.repeat(100_000)]])(
  'saves a page of %s again',
  async (_, typed) => {
    const shop = await newShop()
    const { id, body } = await shop.create('/pages', { title: 'About', body: typed })
    expect((await shop.api.patch(`/pages/${id}`, { body })).status).toBe(200)
    expect((await fillIn(shop.operator(), `/admin/pages/${id}`)).status).toBe(303)
    expect((await shop.api.get(`/pages/${id}`)).body.body === body).toBe(true)
  },
)

it('refuses markup that would be too large to send back', async () => {
  const shop = await newShop()
  const { body } = await shop.api.post('/pages', { title: 'About', body: '<img>'.repeat(80_000) })
  expect(body.errors).toEqual([{ field: 'body', message: 'Must have at most 900,000 bytes with its markup.' }])
})

it.each([
  ['/products?limit=251', 'limit', '1 to 250'],
  ['/orders?limit=0', 'limit', '1 to 250'],
  [`/customers?limit=${'9'.repeat(30)}`, 'limit', '1 to 250'],
  ['/products?minPrice=1000000000001', 'minPrice', '0 to 1,000,000,000,000'],
  ['/imports/imp_1?wait=26', 'wait', '0 to 25'],
])('names the limit in answer to %s', async (path, field, range) => {
  const { body } = await (await newShop()).api.get(path)
  expect(body.errors).toEqual([{ field, message: `Must be a whole number from ${range}.` }])
})
