import { expect, it } from 'vitest'
import { backupOf, restore } from '../../support/backups'
import { catalogOf, importFile, lines } from '../../support/imports'
import { newShop } from '../../support/shop'

/** For each path, where a 301 leads, or else the status. */
async function expectAnswers(shop, expected) {
  const answers = {}
  for (const path of Object.keys(expected)) {
    const { status, location } = await shop.request(shop.basePath + path)
    answers[path] = status === 301 ? location : status
  }
  expect(answers).toEqual(expected)
}

it('follows a category and those below it through renames and moves, in one step', async () => {
  const shop = await newShop({ BASE_PATH: '/shop' })
  await shop.addProduct({ categories: ['Men > Dress Shirts'] })
  const [men, shirts] = await shop.listAll('/categories')
  await shop.api.patch(`/categories/${men.id}`, { name: 'Gents' })
  await expectAnswers(shop, { '/market/products/men': '/shop/market/products/gents' })

  const all = await shop.create('/categories', { name: 'Über' })
  await shop.api.patch(`/categories/${men.id}`, { name: 'Him', parentId: all.id })
  await shop.api.patch(`/categories/${shirts.id}`, { name: 'Tops' })
  const [him, tops] = ['/shop/market/products/uber/him', '/shop/market/products/uber/him/tops']
  await expectAnswers(shop, {
    '/market/products/men?sort=price&utm_source=a%20b': `${him}?sort=price&utm_source=a%20b`,
    '/market/products/Men/Dress Shirts': tops,
    '/market/products/gents/dress-shirts': tops,
    '/market/products/dress-shirts': tops,
    '/market/categories/gents': him,
    '/collections/men': him,
  })

  await shop.api.patch(`/categories/${men.id}`, { name: 'Men', parentId: null })
  await expectAnswers(shop, { '/market/products/men': 200, '/market/products/uber/him': '/shop/market/products/men' })
  expect((await shop.listAll('/redirects')).filter(({ path, target }) => path === target)).toEqual([])
})

it("follows a page's slug until another page takes it, and not to a page that is hidden", async () => {
  const shop = await newShop()
  const page = await shop.create('/pages', { title: 'A' })
  for (const slug of ['b', '关于']) await shop.api.patch(`/pages/${page.id}`, { slug })
  await shop.create('/pages', { title: 'B' })
  await expectAnswers(shop, { '/pages/a': encodeURI('/pages/关于'), '/pages/b': 200 })
  await shop.api.patch(`/pages/${page.id}`, { published: false })
  await expectAnswers(shop, { '/pages/a': 404 })
})

it('follows a manufacturer once its last product is renamed, by an edit or an import', async () => {
  const shop = await newShop()
  const [lamp, desk] = [
    await shop.addProduct({ manufacturer: 'Acme' }),
    await shop.addProduct({ manufacturer: 'Acme' }),
  ]
  await shop.api.patch(`/products/${lamp.id}`, { manufacturer: 'A & B' })
  expect(await shop.listAll('/redirects')).toEqual([])
  await shop.api.patch(`/products/${desk.id}`, { manufacturer: 'A & B' })
  await expectAnswers(shop, { '/market/manufacturer/acme': '/market/manufacturer/A%20%26%20B' })

  await importFile(shop, lines('Product ID,Manufacturer', `${lamp.id},Zed`, `${desk.id},Zed`))
  await expectAnswers(shop, {
    '/market/manufacturer/Acme?sort=name': '/market/manufacturer/Zed?sort=name',
    '/market/manufacturer/A%20%26%20B': '/market/manufacturer/Zed',
    '/market/manufacturer/Nobody': 200,
  })
})

it("leads Shopify's collections, tags and former handles to their pages", async () => {
  const shop = await newShop()
  const header = 'Handle,Title,Variant Price,Type,Vendor,Tags,Status'
  await importFile(shop, lines(header, 'tee,Tee,5,T Shirts,Acme,Summer Sale,active', 'x,X,5,Secret,,Soon,draft'))
  const tee = (await catalogOf(shop)).find(({ name }) => name === 'Tee')
  await importFile(shop, lines('Product ID,Handle,Title', `${tee.id},shirt,Tee`))
  await shop.create('/redirects', { path: '/collections/frontpage', target: '/' })
  await expectAnswers(shop, {
    '/collections': '/market/categories',
    '/collections/all?utm_source=ad': '/market/products?utm_source=ad',
    '/collections/all/summer-sale': '/market/products?tag=Summer+Sale',
    '/collections/summer-sale': '/market/products?tag=Summer+Sale',
    '/collections/t-shirts': '/market/products/t-shirts',
    '/collections/t-shirts/summer-sale': '/market/products/t-shirts?tag=Summer+Sale',
    '/collections/vendors?q=Acme': '/market/manufacturer/Acme',
    '/collections/types?q=T%20Shirts': '/market/products/t-shirts',
    '/collections/frontpage': '/',
    '/collections/secret': 404,
    '/collections/soon': 404,
    '/products/tee': tee.url,
    '/collections/all/products/tee': tee.url,
  })
})

it("skips chains of the merchant's redirects, stops at a live page, and restores them", async () => {
  const shop = await newShop({ BASE_PATH: '/shop' })
  await shop.create('/pages', { title: 'About' })
  const redirects = {
    'https://old.example/Flyer/': '/shop/sale?from=flyer#top',
    '/sale': `${shop.origin}/shop/pages/about`,
    '/pages/about': 'https://blog.example/about',
    '/index.php?id=3': 'https://blog.example/a b?x=1',
  }
  for (const [path, target] of Object.entries(redirects)) await shop.create('/redirects', { path, target })
  await expectAnswers(shop, {
    '/FLYER?from=me&a=1': '/shop/pages/about?from=flyer&a=1#top',
    '/pages/about': 200,
    '/index.php?id=3': 'https://blog.example/a%20b?x=1',
    '/index.php?id=4': 404,
  })
  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  await expectAnswers(copy, { '/sale': '/pages/about' })
})

it('refuses loops, repeats, reserved paths and targets that are no address', async () => {
  const shop = await newShop()
  await shop.create('/redirects', { path: '/a', target: '/b?x=1' })
  const refused = [
    ['/b', '/A#top', 'target'],
    ['/c', '/c?x=1', 'target'],
    ['/A/', '/d', 'path'],
    ['/cart', '/d', 'path'],
    ['old', '/d', 'path'],
    ['/d', '//other.example', 'target'],
    ['/d', 'javascript:alert(1)', 'target'],
  ]
  for (const [path, target, field] of refused) {
    expect((await shop.api.post('/redirects', { path, target })).body.errors, path).toMatchObject([{ field }])
  }
  expect(await shop.listAll('/redirects')).toHaveLength(1)
})

it('lets staff add, search, edit and delete redirects, and audits it', async () => {
  const shop = await newShop()
  const staff = shop.operator()
  for (const path of ['/spring', '/winter']) await staff.post('/admin/redirects/new', { path, target: '/cart' })
  const { text } = await staff.get('/admin/redirects?q=SPR')
  expect([text.includes('/spring'), text.includes('/winter')]).toEqual([true, false])
  const [{ id }] = await shop.listAll('/redirects?q=spring')
  await staff.post(`/admin/redirects/${id}`, { path: '/spring', target: '/market/products' })
  await expectAnswers(shop, { '/spring': '/market/products' })
  await staff.post(`/admin/redirects/${id}/delete`)
  await expectAnswers(shop, { '/spring': 404 })
  const entries = (await shop.listAll('/audit')).filter(({ subject }) => subject.id === id)
  expect(entries.map(({ action }) => action)).toEqual(['redirect.deleted', 'redirect.updated', 'redirect.created'])
})
