import { expect, it } from 'vitest'
import { errorBeside, fillIn, wordsOf } from '../../support/admin'
import { backupOf, restore } from '../../support/backups'
import { importFile } from '../../support/imports'
import { png, storedKeys, upload } from '../../support/pictures'
import { newShop, testStore, times, travel } from '../../support/shop'
import { cardNamesOf, costOf, linkOf, MARKUP, matchesIn } from '../../support/storefront'

const headingsOf = (page) => matchesIn({ text: page.text.split('<footer')[0] }, /<h[12][^>]*>(.*?)</g)
const menuOf = ({ text }) =>
  matchesIn({ text: /<nav id="site-menu".*?<a class="on-phone"/s.exec(text)[0] }, /<(?:a href[^>]*|summary)>(.*?)</g)

async function publish(shop, sections) {
  expect((await shop.api.patch('/home/draft', { sections })).status).toBe(200)
  await shop.create('/home/draft/publish')
}

it('shows a draft only in the preview until it is published, and goes back to the automatic page', async () => {
  const shop = await newShop()
  const { sections } = (await shop.api.get('/home/draft')).body
  const automatic = headingsOf(await shop.request('/'))
  const text = { type: 'text', title: MARKUP, body: '<p onclick="x()">Hello</p>' }
  await shop.api.patch('/home/draft', { sections: [...sections, text] })

  expect(headingsOf(await shop.request('/'))).toEqual(automatic)
  expect((await shop.guest.get('/home')).body).toEqual({ automatic: true, sections })
  expect((await shop.operator().get('/preview')).text).toContain('<p>Hello</p>')
  await shop.create('/home/draft/publish')
  expect(headingsOf(await shop.request('/'))).toEqual([...automatic, MARKUP])
  await shop.api.delete('/home')
  expect(headingsOf(await shop.request('/'))).toEqual(automatic)
  expect((await shop.api.get('/home/draft')).body).toMatchObject({ unpublished: true, sections: { length: 4 } })
  const actions = (await shop.listAll('/audit?subjectId=home')).map(({ action }) => action)
  expect(actions).toEqual(['home_page.reset', 'home_page.published', 'home_page.edited'])
})

it('fills sections in one round trip, without drafts, and through the parts of a project', async () => {
  const wrap =
    (name) =>
    ({ Default, ...props }) => (
      <div data-part={name}>
        <Default {...props} />
      </div>
    )
  const names = ['homeBanner', 'homeChosenProducts', 'homeCategory', 'homeText']
  const parts = Object.fromEntries(names.map((name) => [name, wrap(name)]))
  const shop = await newShop({ LOG_LEVEL: 'info' }, testStore({ parts }))
  const products = []
  for (const name of ['Lamp', 'Bulb', 'Torch']) products.push(await shop.addProduct({ name, categories: ['Light'] }))
  const [lamp, , torch] = products
  const secret = await shop.addProduct({ name: 'Secret', status: 'draft', categories: ['Plans', 'Light'] })
  await publish(shop, [
    { type: 'banner', title: 'Spring', link: { type: 'product', id: secret.id } },
    { type: 'products', title: 'Picks', productIds: [torch.id, secret.id, lamp.id] },
    { type: 'category', categoryId: lamp.categories[0].id, count: 2 },
    { type: 'category', categoryId: secret.categories[0].id },
    { type: 'text', body: 'Hello' },
  ])
  await shop.api.patch('/menus/header', { entries: [{ link: { type: 'product', id: lamp.id } }] })

  const { reply, roundTrips } = await costOf(shop, '/')
  expect([roundTrips, headingsOf(reply)]).toEqual([1, ['Spring', 'Picks', 'Light']])
  expect(cardNamesOf(reply)).toEqual(['Torch', 'Lamp', 'Torch', 'Bulb'])
  expect(matchesIn(reply, /data-part="(\w+)"/g)).toEqual(names)
  expect(reply.text + (await shop.guest.get('/home')).text).not.toMatch(new RegExp(`Secret|${secret.id}`))
})

it('keeps menu entries through renames, and drops them with their targets', async () => {
  const shop = await newShop({ BASE_PATH: '/shop' })
  const lamp = await shop.addProduct({ categories: ['Light'] })
  const page = await shop.create('/pages', { title: 'About' })
  const category = { type: 'category', id: lamp.categories[0].id }
  const children = [{ link: { type: 'product', id: lamp.id } }, { label: 'Bag', link: { type: 'url', url: '/cart' } }]
  await shop.api.patch('/menus/header', {
    entries: [{ link: category }, { label: 'Us', link: { type: 'page', id: page.id }, children }],
  })
  await shop.api.patch('/announcement', { text: 'Sale', link: category })
  await shop.api.patch(`/categories/${category.id}`, { name: 'Lights' })

  const home = await shop.request('/shop')
  expect(menuOf(home)).toEqual(['Lights', 'Us', 'Lamp', 'Bag', 'View all'])
  expect([linkOf(home, 'Sale'), linkOf(home, 'Bag')]).toEqual(['/shop/market/products/lights', '/shop/cart'])
  await shop.api.delete(`/pages/${page.id}`)
  await shop.api.patch(`/products/${lamp.id}`, { status: 'draft' })
  expect(menuOf(await shop.request('/shop'))).toEqual(['Bag'])
  expect((await shop.guest.get('/menus/header')).body.entries).toMatchObject([{ label: 'Bag' }])
  const { entries } = (await shop.api.get('/menus/header')).body
  expect((await shop.api.patch('/menus/header', { entries })).status).toBe(204)
  await shop.api.delete('/menus/header')
  expect(menuOf(await shop.request('/shop'))).toEqual(['All products'])
})

it('names the field of a link that cannot be followed', async () => {
  const shop = await newShop()
  const refusalOf = async (link) =>
    (await shop.api.patch('/menus/footer', { entries: [{ label: 'Go', link }] })).body.errors[0].field
  for (const url of ['javascript:alert(1)', '//example.com', '/\\example.com', 'example.com']) {
    expect(await refusalOf({ type: 'url', url })).toBe('entries.0.link.url')
  }
  expect(await refusalOf({ type: 'page', id: 'none' })).toBe('entries.0.link')
  const form = await fillIn(shop.operator(), '/admin/menus/footer/add', { label: 'Go', url: 'example.com' })
  expect(errorBeside(form, 'url')).toMatch(/^Must start with https/)
  const both = await fillIn(shop.operator(), '/admin/announcement', { text: 'Sale', link: 'cart', url: '/sale' })
  expect(errorBeside(both, 'url')).toMatch(/^Empty this/)
})

it('edits from the automatic menu in the admin, and loses neither of two simultaneous changes', async () => {
  const shop = await newShop()
  const admin = shop.operator()
  const add = (link) => admin.post('/admin/menus/header/add', { link, parentId: 'allProducts' })
  await Promise.all([add('cart'), add('home')])
  expect(menuOf(await shop.request('/')).toSorted()).toEqual(['All products', 'Cart', 'Home', 'View all'])

  const [first, second] = (await shop.api.get('/menus/header')).body.entries[0].children
  await admin.post(`/admin/menus/header/entries/${second.id}/up`)
  expect((await shop.api.get('/menus/header')).body.entries[0].children).toEqual([second, first])
})

it('keeps the ticked products while the merchant looks for more', async () => {
  const shop = await newShop()
  const [lamp] = [
    await shop.addProduct(),
    await shop.addProduct({ name: 'Desk' }),
    await shop.addProduct({ name: 'Rug' }),
  ]
  const form = await fillIn(shop.operator(), '/admin/home/add/products', {
    productIds: lamp.id,
    search: 'desk',
    intent: 'find',
  })
  expect(wordsOf(form)).toMatch(/order\. Lamp Desk Add section/)
  expect((await shop.api.get('/home/draft')).body.unpublished).toBe(false)
})

it('says when not all products are listed, and tells the home page from a category', async () => {
  const shop = await newShop()
  await importFile(shop, ['name,price,category', ...times(21, (n) => `Item ${n},5,Home`)].join('\n'))
  expect(wordsOf(await shop.operator().get('/admin/home/add/products'))).toContain('Not all products are listed')
  expect((await shop.operator().get('/admin/home/add/banner')).text).toMatch(
    />Home page<\/option>.*>Home \(category\)</s,
  )
})

it('keeps a picture while the page or its draft has it, and in backups', async () => {
  const shop = await newShop()
  const sections = [{ id: 'top', type: 'banner', title: 'Spring' }]
  const setPicture = async () =>
    (await upload(shop, '/home/draft/sections/top/picture', png())).body.sections[0].picture.url
  const filesLater = async () => {
    travel({ hours: 2 })
    await shop.runAlarm()
    return (await storedKeys(shop)).length
  }
  await shop.api.patch('/home/draft', { sections })
  const url = await setPicture()
  await publish(shop, sections)
  await setPicture()
  expect(await filesLater()).toBe(2)
  await shop.api.delete('/home/draft')
  expect(await filesLater()).toBe(1)

  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  expect((await copy.request('/')).text).toContain(`src="${url}"`)
  expect((await copy.request(url)).status).toBe(200)
})

it('styles the page for a failure without the database or another request', async () => {
  const shop = await newShop()
  await shop.sql('DROP TABLE arrangements')
  const page = await shop.visitor().get('/')
  const [nonce] = matchesIn(page, /<style nonce="(\w+)">/g)
  expect(page.status).toBeGreaterThanOrEqual(500)
  expect(page.headers.get('Content-Security-Policy')).toContain(`style-src 'nonce-${nonce}'`)
})
