import { expect, it } from 'vitest'
import { backupOf, restore } from '../../support/backups'
import { expectIntegrity } from '../../support/buying'
import { catalogOf, importFile, lines } from '../../support/imports'
import { png, storedKeys, upload } from '../../support/pictures'
import { newShop, travel } from '../../support/shop'

it("shows a category's description and picture on its page and card, and backs them up", async () => {
  const shop = await newShop({ BASE_PATH: '/shop' })
  const { id } = await shop.create('/categories', {
    name: 'Men',
    description: '<p>Made to last</p><script>x()</script>',
  })
  await shop.addProduct({ categories: ['Men', 'Women', 'Children'] })
  await upload(shop, `/categories/${id}/image`, png())
  const image = (await upload(shop, `/categories/${id}/image`, png(16, 8))).body
  await shop.api.patch(`/categories/${id}`, { name: 'Gents' })
  for (const path of ['/shop/market/products/gents', '/shop/market/categories']) {
    const { text } = await shop.request(path)
    expect(text).toContain('>Made to last</p>')
    expect(text).toContain(`src="${image.url}"`)
    expect(text).not.toContain('x()')
  }
  expect((await shop.request('/shop')).text).toContain(`src="${image.url}"`)

  const copy = await newShop()
  const url = image.url.replace('/shop', '')
  await restore(copy, await backupOf(shop))
  expect((await copy.guest.get(`/categories/${id}`)).body).toMatchObject({
    description: '<p>Made to last</p>',
    image: { ...image, url },
  })
  expect((await copy.request(url)).status).toBe(200)

  await shop.api.delete(`/categories/${id}`)
  travel({ hours: 2 })
  await shop.runAlarm()
  expect(await storedKeys(shop)).toEqual([])
})

it.each(['draft', 'archived', 'unlisted'])('hides a category that holds only %s products', async (status) => {
  const shop = await newShop()
  const { id } = await shop.addProduct({ status, categories: ['Secret > Soon'] })
  for (const path of ['/market/products/secret', '/market/categories/soon', '/api/v1/categories/secret']) {
    expect((await shop.request(path)).status, path).toBe(404)
  }
  for (const path of ['/', '/market/categories', '/sitemap.xml', '/api/v1/categories']) {
    expect((await shop.request(path)).text, path).not.toMatch(/secret/i)
  }
  expect(await shop.listAll('/categories')).toHaveLength(2)
  expect((await shop.operator().get('/market/products/secret')).status).toBe(200)
  await shop.api.patch(`/products/${id}`, { status: 'active' })
  expect((await shop.request('/market/products/secret')).status).toBe(200)
})

it('puts the title and description for search engines in the head, until they are cleared', async () => {
  const shop = await newShop()
  const seo = { seoTitle: 'Best <lamps>', seoDescription: 'Bright\n"and" warm' }
  const lamp = await shop.addProduct({ categories: ['Light'], ...seo })
  await shop.operator().post(`/admin/categories/${lamp.categories[0].id}`, { name: 'Light', ...seo })
  await shop.operator().post('/admin/pages/new', { title: 'About', published: 'true', ...seo })
  await shop.api.patch(`/products/${lamp.id}`, { tags: ['new'] })
  for (const path of [lamp.url, '/market/products/light', '/pages/about']) {
    const { text } = await shop.request(path)
    expect(text, path).toContain('<title>Best &lt;lamps&gt; – ')
    expect(text).toContain('property="og:title" content="Best &lt;lamps&gt;"')
    expect(text).toContain('name="description" content="Bright &quot;and&quot; warm"')
    expect(text).toContain('property="og:description" content="Bright &quot;and&quot; warm"')
  }
  await shop.api.patch(`/products/${lamp.id}`, { seoTitle: '' })
  expect((await shop.request(lamp.url)).text).toContain('<title>Lamp – ')
  await expectIntegrity(shop)
})

it('describes a page without text of its own by what it shows', async () => {
  const shop = await newShop()
  await shop.addProduct({ name: 'Desk', categories: ['Office'] })
  const lamp = await shop.addProduct({ name: '"Arc" lamp', description: '', categories: ['Light'] })
  const expected = {
    '/': '&quot;Arc&quot; lamp, Desk',
    '/market/products': '&quot;Arc&quot; lamp, Desk',
    '/market/products/office': 'Desk',
    '/market/categories': 'Light, Office',
    [lamp.url]: '&quot;Arc&quot; lamp, Light',
  }
  for (const [path, description] of Object.entries(expected)) {
    expect((await shop.request(path)).text, path).toContain(`name="description" content="${description}"`)
  }
})

it("keeps the size of a description's headings, and skips no level for screen readers", async () => {
  const shop = await newShop()
  const lamp = await shop.addProduct({ description: '<h3>A</h3><h5>B</h5><h3>C</h3><h2>D</h2><h3>E</h3>' })
  expect((await shop.request(lamp.url)).text).toContain(
    '<h3 aria-level="2">A</h3><h5 aria-level="3">B</h5><h3 aria-level="2">C</h3><h2>D</h2><h3>E</h3>',
  )
})

it("reads and writes Shopify's SEO columns, and changes nothing on reading them again", async () => {
  const shop = await newShop()
  const file = lines('Handle,Title,Variant Price,SEO Title,SEO Description', 'a,A,5,=Top,"Soft, warm"', 'b,B,5,,')
  await importFile(shop, file)
  const catalog = await catalogOf(shop)
  expect(catalog.find(({ name }) => name === 'A')).toMatchObject({ seoTitle: '=Top', seoDescription: 'Soft, warm' })
  const exported = (await shop.api.get('/exports/products.csv')).text
  expect(exported).toContain(`'=Top`)
  for (const again of [file, exported, lines('Handle,Title', 'a,A')]) await importFile(shop, again)
  expect(await catalogOf(shop)).toEqual(catalog)
})
