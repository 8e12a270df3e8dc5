import { expect, it } from 'vitest'
import { buy } from '../../support/buying'
import { importFile } from '../../support/imports'
import { newShop } from '../../support/shop'

it('sells an unlisted product through its address, and shows it nowhere else', async () => {
  const shop = await newShop()
  const fields = { categories: ['Lamps'], images: [{ url: 'https://example.com/lamp.jpg' }] }
  const open = await shop.addProduct({ name: 'Open lamp', ...fields })
  const secret = await shop.addProduct({ name: 'Secret lamp', status: 'unlisted', ...fields })
  const visitor = shop.visitor()

  const { text } = await visitor.get(secret.url)
  for (const part of ['noindex', 'Add to cart']) expect(text).toContain(part)
  expect(text).not.toContain('Only staff')
  expect((await shop.guest.get(`/products/${secret.id}`)).body.status).toBe('unlisted')
  await buy(shop, [{ variantId: secret.variants[0].id }])

  const lists = ['/market/products', '/market/products/lamps', '/market/products?q=lamp', '/market/suggestions?q=lamp']
  for (const path of [...lists, '/', open.url, '/sitemap.xml', '/feeds/google.xml', '/api/v1/products']) {
    const reply = await visitor.get(path)
    expect([path, reply.text.includes(open.id), reply.text.includes(secret.id)]).toEqual([path, true, false])
  }
  expect((await shop.guest.get('/categories/lamps')).body.productCount).toBe(1)
  expect((await shop.guest.get('/products?status=unlisted')).status).toBe(401)
  expect((await shop.operator().get('/admin/products?status=unlisted')).text).toContain('Secret lamp')
})

it("keeps the status through Shopify's CSV, unless the product is not published", async () => {
  const [shop, other] = [await newShop(), await newShop()]
  const rows = ['Handle,Title,Variant Price,Published,Status', 'a,A,5,TRUE,unlisted', 'b,B,5,FALSE,unlisted']
  await importFile(shop, rows.join('\n'))
  await importFile(other, (await shop.api.get('/exports/products.csv')).text)
  for (const each of [shop, other]) {
    const products = await each.listAll('/products?status=any&sort=name')
    expect(products.map(({ status }) => status)).toEqual(['unlisted', 'draft'])
  }
})
