import { expect, it } from 'vitest'
import { allow } from '../../../src/http/access'
import { group } from '../../../src/http/context'
import { emailsTo, withMailbox } from '../../support/outbox'
import { newShop, testStore } from '../../support/shop'
import { BUYER, buyInShop, textOf } from '../../support/shopper'
import { cardNamesOf, costOf, jsonLdOf, linkOf, matchesIn } from '../../support/storefront'

const CHAIR = {
  name: 'Chair',
  description: '<p>See <a href="/pages/care">care</a></p>',
  categories: ['Furniture'],
  images: [{ url: 'https://pictures.example/chair.jpg' }],
  variants: ['Red', 'Blue'].map((Color, index) => ({
    options: { Color },
    unitPrice: 123_400 + index * 100,
    unitsInStock: 5,
  })),
  translations: { de: { name: 'Stuhl', options: { Color: { name: 'Farbe', values: { Red: 'Rot', Blue: 'Blau' } } } } },
}

async function shopIn(languages, variables = {}, store = undefined) {
  const shop = await newShop({ LOG_LEVEL: 'info', ...variables }, store)
  await shop.api.patch('/settings', { languages })
  const chair = await shop.create('/products', CHAIR)
  await shop.api.patch(`/categories/${chair.categories[0].id}`, { translations: { de: { name: 'Möbel' } } })
  return { shop, chair: { ...chair, variantId: chair.variants[0].id } }
}

const languageOf = (page) => matchesIn(page, /<html lang="(.*?)"/g)[0]

it('gives each language its own addresses under a base path, whatever the browser asks for', async () => {
  const { shop, chair } = await shopIn(['en', 'de', 'pt-BR'], { BASE_PATH: '/shop' })
  const path = `/market/product/${chair.id}/chair`
  const german = shop.visitor({ 'Accept-Language': 'de' })
  const own = await german.get(`/shop${path}`)
  expect([languageOf(own), textOf(own).includes('Stuhl')]).toEqual(['en', false])

  const page = await shop.visitor({ 'Accept-Language': 'zh' }).get(`/shop/de${path}`)
  expect(languageOf(page)).toBe('de')
  expect(textOf(page)).toMatch(/Möbel Stuhl .*1\.234,00 \$.*Farbe Rot Blau/)
  expect(jsonLdOf(page)[0]).toMatchObject({ name: expect.stringContaining('Stuhl'), color: 'Rot' })
  expect(matchesIn(page, /rel="canonical" href="(.*?)"/g)).toEqual([`${shop.origin}/shop/de${path}`])
  expect(matchesIn(page, /rel="alternate" (hreflang=".*?" href=".*?)"/g)).toEqual(
    [
      ['en', ''],
      ['de', '/de'],
      ['pt-BR', '/pt-br'],
      ['x-default', ''],
    ].map(([tag, prefix]) => `hreflang="${tag}" href="${shop.origin}/shop${prefix}${path}`),
  )
  const strays = matchesIn(page, /(?:href|action|src)="(\/.*?)"/g).filter(
    (url) => !/^\/shop\/(?:de\b|assets)/.test(url),
  )
  expect(strays).toEqual(['/pages/care', `/shop${path}`, `/shop/pt-br${path}`])

  const fallback = await german.get(`/shop/pt-br${path}`)
  expect([languageOf(fallback), textOf(fallback).includes('Add to cart')]).toEqual(['pt-BR', true])
  expect((await german.get('/shop/market/products?lang=de&sort=name')).location).toBe(
    '/shop/de/market/products?sort=name',
  )
  expect((await german.get(`/shop/de/market/product/${chair.id}`)).location).toBe(`/shop/de${path}`)
  expect((await german.get('/shop/de/admin')).status).toBe(404)
})

it('translates lists, filters, menus, pages and suggestions, each in one round trip', async () => {
  const { shop, chair } = await shopIn(['en', 'de'])
  await shop.create('/pages', { title: 'Care', body: 'Oil', translations: { de: { title: 'Pflege', body: 'Ölen' } } })
  const announcement = {
    text: 'Sale',
    link: { type: 'url', url: '/pages/care' },
    translations: { de: { text: 'Rabatt' } },
  }
  await shop.api.patch('/announcement', announcement)
  const read = async (path) => {
    const { reply, roundTrips } = await costOf(shop, `/de${path}`)
    expect([reply.status, roundTrips], path).toEqual([200, 1])
    return reply
  }
  const home = await read('')
  expect([cardNamesOf(home), linkOf(home, 'Pflege'), linkOf(home, 'Rabatt'), linkOf(home, 'Möbel')]).toEqual([
    ['Stuhl'],
    '/de/pages/care',
    '/de/pages/care',
    '/de/market/products/furniture',
  ])
  expect(textOf(await read('/pages/care'))).toContain('Pflege Ölen')
  expect(textOf(await read('/market/categories'))).toContain('Möbel')
  expect(linkOf(await read(`/market/product/${chair.id}/chair`), 'care')).toBe('/de/pages/care')
  const blue = await read('/market/products/furniture?option=Color:Blue')
  expect(textOf(blue)).toMatch(/Möbel.*Farbe: Blau.*Stuhl 1\.235,00/)
  expect((await read('/market/suggestions?q=stuhl')).body.products).toMatchObject([
    { name: 'Stuhl', url: `/de${chair.url}` },
  ])
})

it("keeps to the language through the cart, the order and its email, and after it's withdrawn", async () => {
  const { shop, chair } = await shopIn(['en', 'de'], withMailbox())
  const buyer = shop.visitor()
  const added = await buyer.post('/de/cart/add', { variantId: chair.variantId })
  expect([added.location, added.headers.getSetCookie().every((line) => /Path=\/(?:;|$)/.test(line))]).toEqual([
    '/de/cart',
    true,
  ])
  expect(textOf(await buyer.get('/de/cart'))).toContain('Stuhl')
  expect(textOf(await buyer.get('/cart', { 'Accept-Language': 'de' }))).toContain('Chair')

  buyer.shop = Object.assign(Object.create(shop), { basePath: '/de' })
  const order = await buyInShop(buyer, chair)
  expect(order).toMatch(/^\/de\/orders\//)
  const [confirmation] = await emailsTo(shop, BUYER.email)
  expect(confirmation.text).toContain(`${shop.origin}/de/orders/`)

  await shop.api.patch('/settings', { languages: ['en'] })
  const after = await buyer.follow(buyer.get(order))
  expect([after.status, languageOf(after), after.text.includes('hreflang')]).toEqual([200, 'en', false])
})

it('lists every language in the sitemap, robots.txt and a feed of its own', async () => {
  const { shop, chair } = await shopIn(['en', 'de'])
  const sitemap = await shop.request('/sitemap.xml')
  expect(matchesIn(sitemap, /<loc>https:\/\/[^/]*(.*?)<\/loc>/g)).toEqual(
    expect.arrayContaining(['/', '/de', chair.url, `/de${chair.url}`]),
  )
  expect(sitemap.text).toContain(`hreflang="de" href="${shop.origin}/de${chair.url}"`)
  expect(matchesIn(await shop.request('/sitemap-products-0.xml?language=de'), /<loc>(.*?)</g)).toEqual([
    `${shop.origin}/de${chair.url}`,
  ])
  expect((await shop.request('/robots.txt')).text).toContain('Disallow: /de/checkout\n')
  const feed = await shop.request('/de/feeds/google.xml')
  expect(feed.text).toMatch(/<g:title>Stuhl.*<g:link>[^<]*\/de\/market\/product\/.*<g:color>Rot</)
  expect((await shop.request('/feeds/google.xml', { headers: { 'Accept-Language': 'de' } })).text).not.toContain(
    'Stuhl',
  )
})

it("follows a merchant's redirects in each language, and leaves a project's short routes alone", async () => {
  const routes = group().get('/my', allow('public'), (c) => c.text('mine'))
  const { shop } = await shopIn(['en', 'de'], {}, testStore({ routes }))
  await shop.create('/redirects', { path: '/old', target: '/market/products' })
  await shop.create('/redirects', { path: '/de/alt', target: '/de/cart' })
  await shop.create('/redirects', { path: '/es/viejo', target: '/cart' })
  const leadsTo = async (path) => (await shop.request(path)).location
  expect(await Promise.all(['/de/old', '/de/alt', '/es/viejo', '/en/cart'].map(leadsTo))).toEqual([
    '/de/market/products',
    '/de/cart',
    '/cart',
    '/cart',
  ])
  const { reply, roundTrips } = await costOf(shop, '/my')
  expect([reply.text, roundTrips, (await shop.request('/de/my')).text]).toEqual(['mine', 0, 'mine'])
})

it('has no such addresses until languages are chosen, and follows the browser instead', async () => {
  const { shop } = await shopIn(null)
  const german = shop.visitor({ 'Accept-Language': 'de' })
  const page = await german.get('/market/products')
  expect([cardNamesOf(page), page.text.includes('$1,234.00'), page.text.includes('hreflang')]).toEqual([
    ['Stuhl'],
    true,
    false,
  ])
  expect((await german.get('/de/market/products')).status).toBe(404)

  await shop.api.patch('/settings', { languages: ['en', 'de'] })
  expect(cardNamesOf(await german.get('/de/market/products'))).toEqual(['Stuhl'])
  expect(cardNamesOf(await german.get('/market/products'))).toEqual(['Chair'])
})
