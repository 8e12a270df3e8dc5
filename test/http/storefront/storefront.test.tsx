import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { createStore } from '../../../src/app'
import { backend, newShop, times } from '../../support/shop'
import { cardNamesOf, costOf, jsonLdOf, MARKUP, matchesIn } from '../../support/storefront'

const PAGES = [
  '/',
  '/market/products',
  '/market/products/computers',
  '/market/manufacturer/Dell',
  '/market/categories',
  '/market/product/P1006/pocket-tee',
  '/pages/about',
]

describe('every public page', () => {
  it('takes one round trip, is shared between visitors, and fits in 30 KB with its assets', async () => {
    const shop = await newShop({ DEMO: 'true', LOG_LEVEL: 'info' })
    // The first request fills the shop, which empties the cache.
    await shop.request('/info/health')
    for (const path of [...PAGES, '/market/products?q=lamp&option=Color:Ochre&minPrice=1']) {
      const { roundTrips, reply } = await costOf(shop, path)
      expect([reply.status, roundTrips, reply.headers.has('Set-Cookie')], path).toEqual([200, 1, false])
      expect((await shop.visitor().get(path)).headers.get('X-Cache')).toBe('hit')
      const assets = await Promise.all(
        matchesIn(reply, /"(\/assets\/[^"]*\.(?:css|js)[^"]*)"/g).map((url) => shop.request(url)),
      )
      expect(assets.map(({ status }) => status)).toEqual([200, 200, 200, 200])
      expect(
        [reply, ...assets].reduce((sum, { bytes }) => sum + gzipSync(bytes).length, 0),
        path,
      ).toBeLessThan(30_000)
    }
  })

  // Only the embedded back end counts rows.
  if (backend === 'embedded') {
    it('reads no more rows when the catalog triples', async () => {
      const shop = await newShop({ DEMO: 'true', LOG_LEVEL: 'info' })
      const rowsAfterAdding = async (count) => {
        const fields = { manufacturer: 'Dell', categories: ['Computers > Laptop', 'Clothing > Tops'] }
        await Promise.all(times(count, () => shop.addProduct(fields)))
        // An isolate's first look at the change log reads more than its later ones.
        await shop.request('/robots.txt')
        const rows = []
        for (const path of PAGES) rows.push((await costOf(shop, path)).rowsRead)
        return rows
      }
      const before = await rowsAfterAdding(26)
      expect(Math.min(...before)).toBeGreaterThan(0)
      expect(await rowsAfterAdding(100)).toEqual(before)
    })
  }

  it('keeps every link, form and asset under BASE_PATH', async () => {
    const shop = await newShop({ DEMO: 'true', BASE_PATH: '/webstore' })
    const pages = await Promise.all(
      [...PAGES, '/nothing'].map((path) => shop.request(`/webstore${path}`.replace(/\/$/, ''))),
    )
    const addresses = new Set(
      pages.flatMap((page) => matchesIn(page, /(?:href|src|action)="(?:https:\/\/[^/]+)?(\/[^"]*)"/g)),
    )
    expect(addresses.size).toBeGreaterThan(80)
    for (const address of addresses) {
      expect(address).toMatch(/^\/webstore(?!\/webstore)/)
      expect([200, 303, 405], address).toContain((await shop.request(address)).status)
    }
    expect((await shop.request('/webstore/market/product?id=P1234')).location).toBe(
      '/webstore/market/product/P1234/iphone-6s',
    )
  })

  it('shows typed markup as text', async () => {
    const shop = await newShop()
    const category = MARKUP.replaceAll('>', '')
    const variants = [MARKUP, 'Plain'].map((value) => ({
      unitPrice: 5,
      unitsInStock: 1,
      sku: MARKUP,
      options: { [MARKUP]: value },
    }))
    const images = [{ url: 'https://pictures.test/"><img/src=x>', alt: MARKUP }]
    const product = await shop.addProduct({
      name: MARKUP,
      manufacturer: MARKUP,
      categories: [category],
      description: '&lt;/script&gt;&lt;img src=x&gt;',
      variants,
      images,
    })
    await shop.api.patch('/settings', { name: MARKUP, tagline: MARKUP, address: MARKUP })
    const own = await shop.create('/pages', { title: MARKUP })
    const text = encodeURIComponent(MARKUP)
    const lists = ['', `?q=${text}`, `?option=${text}:${text}&manufacturer=${text}`].map(
      (query) => `/market/products${query}`,
    )
    for (const path of [
      '/',
      ...lists,
      `/market/manufacturer/${text}`,
      '/market/categories',
      product.url,
      own.url,
      '/feeds/google.xml',
    ]) {
      const page = await shop.visitor().get(path)
      expect([page.status, page.text.includes('&lt;img src=x')], path).toEqual([200, true])
      expect(page.text, path).not.toMatch(/<img.src=x/)
    }
    expect(cardNamesOf(await shop.visitor().get('/'))).toEqual([MARKUP])
    expect(jsonLdOf(await shop.visitor().get(product.url))[0]).toMatchObject({
      sku: MARKUP.replaceAll(' ', '-'),
      brand: { name: MARKUP },
    })
  })

  it('loads in a shop with nothing in it', async () => {
    const shop = await newShop()
    const texts = {
      '/': 'stocking the shelves',
      '/market/products': 'nothing here yet',
      '/market/categories': 'no categories yet',
    }
    for (const [path, text] of Object.entries(texts)) expect((await shop.request(path)).text).toContain(text)
  })
})

describe('the layout', () => {
  it('hands its navigation to a custom one', async () => {
    const layout = ({ navigation, children }) => (
      <body data-menu={[navigation.categories[0].name, navigation.pages[0].title].join()}>{children}</body>
    )
    const shop = await newShop({ DEMO: 'true', LOG_LEVEL: 'info' }, createStore({ layout }))
    const { reply, roundTrips } = await costOf(shop, '/market/products/laptop')
    expect([reply.text.includes('data-menu="Living,About"'), cardNamesOf(reply), roundTrips]).toEqual([
      true,
      ['Dell Inspiron'],
      1,
    ])
  })

  it("takes the shop's color from a stylesheet", async () => {
    const shop = await newShop()
    await shop.api.patch('/settings', { color: '#FFEE00' })
    const page = await shop.request('/')
    const { text } = await shop.request(matchesIn(page, /"(\/assets\/colors\/.*?)"/g)[0])
    expect(text).toMatch(/--fill:light-dark\(#FFEE00,.*--on-fill:light-dark\(#000000,/)
    expect(page.text).not.toMatch(/ style=|<style/)
  })
})

describe('languages', () => {
  const languageOf = (page) => matchesIn(page, /<html lang="(.*?)"/g)[0]

  it("follows ?lang=, then the cookie, then the browser, then the shop's locale", async () => {
    const shop = await newShop()
    const visitor = shop.visitor({ 'Accept-Language': 'it, de;q=0.5, zh-CN;q=0.8' })
    const pages = [
      await visitor.get('/'),
      await visitor.get('/?lang=de'),
      await visitor.get('/'),
      await visitor.get('/?lang=xx'),
    ]
    expect(pages.map(languageOf)).toEqual(['zh', 'de', 'de', 'de'])
    expect(languageOf(await shop.visitor().get('/'))).toBe('en')
    await shop.api.patch('/settings', { locale: 'de-DE', currency: 'EUR' })
    await shop.addProduct({ unitPrice: 129900 })
    expect((await shop.visitor().get('/')).text).toMatch(/1\.299,00\s€.*10 Stück auf Lager/)
  })

  it('words error pages and form errors in the language', async () => {
    const visitor = (await newShop()).visitor({ 'Accept-Language': 'de' })
    expect((await visitor.get('/nothing')).text).toMatch(/Seite nicht gefunden.*nicht gefunden\./)
    const form = await visitor.post('/customers/add', { email: 'nobody', password: 'short' })
    expect(form.text).toContain('Passwort: Muss mindestens 10 Zeichen haben.')
  })
})
