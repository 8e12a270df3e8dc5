import { beforeEach, describe, expect, it } from 'vitest'
import { newShop } from '../../support/shop'
import { cardNamesOf, linkOf, matchesIn } from '../../support/storefront'

let shop
let visitor

beforeEach(async () => {
  shop = await newShop({ DEMO: 'true' })
  visitor = shop.visitor()
})

const namesAt = async (path) => cardNamesOf(await visitor.get(path))

describe('lists', () => {
  it('shows the newest first, with the units in stock', async () => {
    await shop.addProduct({ name: 'Latest', unitsInStock: 1450 })
    const page = await visitor.get('/market/products')
    expect(cardNamesOf(page)[0]).toBe('Latest')
    for (const text of ['Available 450 units in stock', 'Available 1450 units in stock', 'Sold out', 'Discontinued']) {
      expect(page.text).toContain(text)
    }
  })

  it('finds a category by name or slug in any case, with those below it', async () => {
    for (const path of ['Laptop', 'laptop', 'computers/laptop', 'COMPUTERS/Laptop']) {
      expect(await namesAt(`/market/products/${path}`)).toEqual(['Dell Inspiron'])
    }
    expect(await namesAt('/market/products/computers')).toEqual(['Dell Inspiron', 'Nexus 7', 'Compact Keyboard'])
  })

  it('reads the matrix filter', async () => {
    await shop.addProduct({ name: 'Anvil', manufacturer: 'Acme, Inc.' })
    const expected = {
      'params;brands=Google,Dell;categories=Tablet,Laptop': ['Dell Inspiron', 'Nexus 7'],
      'params;categories=Tablet,Smartphone;brands=google,Dell': ['Nexus 7'],
      'params;brands=Apple': ['iPhone 6s'],
      'params;categories=laptop': ['Dell Inspiron'],
      'params%3Bbrands%3DGoogle%2CDell': ['Dell Inspiron', 'Nexus 7'],
      'params;brands=Acme%2C%20Inc.': ['Anvil'],
      'params;brands=Nobody': [],
    }
    for (const [matrix, names] of Object.entries(expected)) {
      expect(await namesAt(`/market/products/filter/${matrix}`), matrix).toEqual(names)
    }
  })

  it("lists a manufacturer's products, whatever its name holds", async () => {
    await shop.addProduct({ name: 'Amp', manufacturer: 'AC/DC 100% & Co?' })
    expect(await namesAt('/market/manufacturer/google')).toEqual(['Nexus 7'])
    const page = await visitor.get(`/market/manufacturer/${encodeURIComponent('AC/DC 100% & Co?')}`)
    expect(cardNamesOf(page)).toEqual(['Amp'])
  })

  it('pages through a sorted, filtered list without losing the filter', async () => {
    const first = await visitor.get('/market/products/computers?sort=price&limit=2')
    const second = await visitor.get(linkOf(first, 'Next page'))
    expect([cardNamesOf(first), cardNamesOf(second)]).toEqual([['Compact Keyboard', 'Nexus 7'], ['Dell Inspiron']])
    expect(linkOf(second, 'Next page')).toBeUndefined()
  })

  it('shows the category tree with counts', async () => {
    const { text } = await visitor.get('/market/categories')
    expect(text).toMatch(/Computers<\/a><\/h2><span class="muted">3 products.*?Laptop <small>1</)
  })

  it('helps when a search finds nothing', async () => {
    expect((await visitor.get('/market/products?q=NEAR(%22')).text).toContain('Check the spelling')
  })
})

describe('filters', () => {
  it('ticks what is chosen, counts its alternatives, and removes one choice at a time', async () => {
    const page = await visitor.get('/market/products/audio?option=color:forest&option=Color:Rose&inStock=true')
    expect(cardNamesOf(page)).toEqual(['Studio Headphones', 'Wireless Earbuds'])
    expect(matchesIn(page, /value="([^"]*)" checked=""\/>/g)).toEqual(['true', 'Color:Forest', 'Color:Rose'])
    expect(page.text).toContain('>Clay <small>2</small>')
    expect(await namesAt(linkOf(page, 'Color: Rose'))).toEqual(['Studio Headphones'])
  })

  it('shows and links to the variant that was filtered for', async () => {
    const page = await visitor.get('/market/products/tops?option=Color:Navy&option=Size:L')
    expect(page.text).toContain('<img src="/assets/demo/tee-Navy.svg"')
    expect((await visitor.get(linkOf(page, 'Pocket Tee'))).text).toContain('<dd>P1006-NAVY-L</dd>')
  })

  it('keeps the box of a choice that matches nothing', async () => {
    const page = await visitor.get('/market/products?option=Fabric:Silk&manufacturer=Nobody')
    expect(matchesIn(page, /value="([^"]*)" checked=""\/>/g)).toEqual(
      ['Nobody', 'fabric:silk'].map((value) => expect.stringMatching(new RegExp(value, 'i'))),
    )
  })

  it("turns typed prices into the API's, and drops blank fields", async () => {
    const reply = await visitor.get('/market/products/computers?priceFrom=129.5&priceTo=&sort=name')
    expect(reply.location).toBe('/market/products/computers?sort=name&minPrice=12950')
    expect(cardNamesOf(await visitor.follow(reply))).toEqual(['Dell Inspiron', 'Nexus 7'])
  })

  it('names the parameter at fault', async () => {
    const faults = {
      '?priceTo=cheap': 'priceTo',
      '?sort=up': 'sort',
      '?cursor=x': 'cursor',
      '/filter/params;color=red': 'color',
    }
    for (const [suffix, field] of Object.entries(faults)) {
      const { status, text } = await visitor.get(`/market/products${suffix}`)
      expect([status, text.includes(`${field}: `)], suffix).toEqual([422, true])
    }
  })
})

describe('addresses', () => {
  it('leads a trimmed or outdated one to the real page', async () => {
    const phone = '/market/product/P1234/iphone-6s'
    const targets = {
      '/market': '/market/products',
      '/market/product': '/market/products',
      '/market/products/': '/market/products',
      '/market/products/filter': '/market/products',
      '/market/manufacturer': '/market/products',
      '/market/manufacturer/Apple/product': '/market/manufacturer/Apple',
      '/market/manufacturer/Apple/product/P1234': phone,
      '/market/product/P1234': phone,
      '/market/product?id=P1234': phone,
      '/market/product/P1234/old-name?variant=v': `${phone}?variant=v`,
      '/market/categories/Laptop': '/market/products/computers/laptop',
    }
    for (const [path, target] of Object.entries(targets)) {
      const { status, location } = await visitor.get(path)
      expect([status, location], path).toEqual([301, target])
    }
  })

  it('answers 404 inside the layout for what does not exist', async () => {
    const paths = [
      'products/nothing',
      'products/audio/laptop',
      'products/%00',
      'categories/nothing',
      'product/P0/x',
      'product?id=P0',
    ]
    for (const path of paths) {
      const { status, text } = await visitor.get(`/market/${path}`)
      expect([status, text.includes('Page not found'), text.includes('Search products')], path).toEqual([
        404,
        true,
        true,
      ])
    }
  })

  it("answers Accept: application/json with the API's body", async () => {
    const twins = {
      '/market/products?sort=price&limit=3': '/products?sort=price&limit=3',
      '/market/products/Laptop': '/products?category=laptop',
      '/market/products/filter/params;brands=Dell': '/products?manufacturer=Dell',
      '/market/manufacturer/Dell': '/products?manufacturer=Dell',
      '/market/categories': '/categories',
      '/market/product/P1234/iphone-6s': '/products/P1234',
    }
    for (const [page, api] of Object.entries(twins)) {
      const { body } = await visitor.get(page, { Accept: 'application/json' })
      expect(body, page).toEqual((await shop.guest.get(api)).body)
    }
  })
})

describe('the demo', () => {
  it('has 24 products, all of whose pictures load, in a shop that is consistent', async () => {
    const products = await shop.listAll('/products')
    const pictures = await Promise.all(products.flatMap(({ images }) => images.map(({ url }) => shop.request(url))))
    expect(products).toHaveLength(24)
    expect(new Set(pictures.map(({ headers }) => headers.get('Content-Type')))).toEqual(new Set(['image/svg+xml']))
    expect((await shop.api.get('/integrity')).body).toEqual({ ok: true, problems: [] })
  })
})
