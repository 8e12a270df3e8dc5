import { beforeEach, expect, it } from 'vitest'
import { newShop } from '../../support/shop'
import { matchesIn } from '../../support/storefront'

let shop

beforeEach(async () => {
  shop = await newShop()
})

it('sanitizes a page when it is made and when it is changed', async () => {
  const page = await shop.create('/pages', { title: 'Über uns', body: '<p onclick="x()">Hi</p><script>x()</script>' })
  expect(page).toMatchObject({ url: '/pages/uber-uns', body: '<p>Hi</p>' })
  await shop.api.patch(`/pages/${page.id}`, { title: 'Us', body: 'One\n\nTwo<script>x()</script>' })
  expect((await shop.request(page.url)).text).toContain('<h1>Us</h1><div class="prose"><p>One</p><p>Two</p></div>')
})

it('links published pages from the footer in their order, and hides the others', async () => {
  await shop.create('/pages', { title: 'Terms', position: 2 })
  await shop.create('/pages', { title: 'Returns', position: 1 })
  const draft = await shop.create('/pages', { title: 'Plans', published: false })
  expect(matchesIn(await shop.request('/'), /href="\/pages\/(\w+)"/g)).toEqual(['returns', 'terms'])
  expect((await shop.guest.get('/pages')).body.data).toHaveLength(2)
  expect((await shop.listAll('/pages?limit=1')).map(({ slug }) => slug)).toEqual(['plans', 'returns', 'terms'])
  expect([(await shop.request(draft.url)).status, (await shop.operator().get(draft.url)).status]).toEqual([404, 200])
})

it('refuses an address that is taken or is no slug', async () => {
  await shop.create('/pages', { title: 'Terms' })
  const other = await shop.create('/pages', { title: 'Other' })
  const replies = [
    await shop.api.post('/pages', { title: 'terms!' }),
    await shop.api.patch(`/pages/${other.id}`, { slug: 'terms' }),
    await shop.api.patch(`/pages/${other.id}`, { slug: 'A b/c' }),
  ]
  expect(replies.map(({ status, body }) => `${status} ${body.errors[0].field}`)).toEqual([
    '409 slug',
    '409 slug',
    '422 slug',
  ])
})

it('deletes a page for a caller with a key only', async () => {
  const { id, url } = await shop.create('/pages', { title: 'Terms' })
  expect([(await shop.guest.delete(`/pages/${id}`)).status, (await shop.api.delete(`/pages/${id}`)).status]).toEqual([
    401, 204,
  ])
  expect((await shop.request(url)).status).toBe(404)
})
