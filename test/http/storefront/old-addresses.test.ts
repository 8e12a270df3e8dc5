import { expect, it } from 'vitest'
import { catalogOf, importFile, lines } from '../../support/imports'
import { newShop } from '../../support/shop'

it("redirects Shopify's addresses, except a draft's", async () => {
  const shop = await newShop({ BASE_PATH: '/webstore' })
  await importFile(shop, lines('Handle,Title,Variant Price,Status', 'nhẫn-1,Ring,5,active', 'soon,Soon,5,draft'))
  const [{ url }] = await catalogOf(shop)
  expect(await shop.request('/webstore/products/nhẫn-1?utm_source=ad')).toMatchObject({
    status: 301,
    location: `${url}?utm_source=ad`,
  })
  expect((await shop.request('/webstore/collections/all/products/Nhẫn-1')).location).toBe(url)
  expect((await shop.request('/webstore/products/soon')).status).toBe(404)
})

it("redirects WooCommerce's addresses, also for a repeated name and after a rename", async () => {
  const shop = await newShop()
  await importFile(shop, lines('ID,Type,Name,Regular price', '1,simple,Crème pot,1', '2,simple,Crème pot,2'))
  const [first, second] = await catalogOf(shop)
  const renamed = (await shop.api.patch(`/products/${first.id}`, { name: 'Jar' })).body
  expect((await shop.request('/product/creme-pot')).location).toBe(renamed.url)
  expect((await shop.request('/product/creme-pot-2')).location).toBe(second.url)
})
