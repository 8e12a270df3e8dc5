import { expect, it } from 'vitest'
import { buy } from '../../support/buying'
import { Isolate } from '../../support/isolates'
import { newShop, travel } from '../../support/shop'

/** `here` keeps no whole answers, so each of its pages is made of what pages share. `shop` is another isolate. */
async function twoIsolates(options) {
  const shop = await newShop()
  const lamp = await shop.addProduct({ name: 'Lamp', unitPrice: 1000, unitsInStock: 2, categories: ['Light'] })
  const chair = await shop.addProduct({ name: 'Chair', unitsInStock: 9, categories: ['Seats'] })
  const isolate = new Isolate(undefined, options)
  isolate.cache.answers.set = () => false
  travel({})
  const here = isolate.serving(shop)
  const page = async (path, headers) => (await here.request(path, { headers })).text
  return { shop, lamp, chair, isolate, page }
}

it('does not read the settings, the menu or the filter counts again for another order of a list', async () => {
  const { isolate, page } = await twoIsolates()
  const batches = []
  isolate.intercept = (batch, send) => batches.push(batch.queries.map(({ sql }) => sql).join()) && send(batch)
  await page('/market/products')
  expect(await page('/market/products?sort=name')).toContain('2 products')
  const reads = (batch) => ['version FROM settings', '"pages"', 'facet_counts'].map((part) => batch.includes(part))
  expect(batches.map(reads)).toEqual([
    [true, true, true],
    [false, false, false],
  ])
})

it('reads again what another isolate has just changed, and needs one trip after a pause', async () => {
  const { shop, isolate, page } = await twoIsolates()
  const tripsToSee = (name) => isolate.tripsOf(async () => expect(await page('/')).toContain(name))
  await page('/')
  await shop.api.patch('/settings', { name: 'Second Name' })
  expect(await tripsToSee('Second Name')).toBe(2)
  await shop.api.patch('/settings', { name: 'Third Name' })
  travel({ seconds: 2 })
  expect(await tripsToSee('Third Name')).toBe(1)
})

it("shows a sale on the product's card, and its last one in the filter counts", async () => {
  const { shop, lamp, page } = await twoIsolates()
  const shown = async () => {
    const html = await page('/market/products')
    return [/Lamp<\/a>.*?class="availability[^>]*>([^<]*)/.exec(html)[1], /name="inStock".*?<small>(\d+)/.exec(html)[1]]
  }
  expect(await shown()).toEqual(['Available 2 units in stock', '2'])
  await buy(shop, [lamp])
  expect(await shown()).toEqual([expect.stringContaining('1 unit'), '2'])
  await buy(shop, [lamp])
  expect(await shown()).toEqual(['Sold out', '1'])
})

it('gives each page its own search text, current link, language and currency', async () => {
  const { shop, page } = await twoIsolates()
  await shop.api.patch('/settings', { currencies: [{ code: 'EUR', rate: 3 }] })
  const visits = [
    ['/market/products?q=lamp'],
    ['/market/products?q=chair'],
    ['/market/products/light'],
    ['/market/products/seats'],
    ['/market/products'],
    ['/market/products', { 'Accept-Language': 'de' }],
    ['/market/products', { Cookie: 'currency=EUR' }],
    ['/market/products?inStock=true'],
    ['/market/products'],
  ]
  for (const [path, headers] of visits) {
    const fresh = await new Isolate().serving(shop).request(path, { headers })
    expect(await page(path, headers), path).toBe(fresh.text)
  }
})

it("keeps what a project's layout and parts alter from reaching the next page", async () => {
  const layout = ({ navigation, children }) => <body data-first={navigation.categories.shift()?.name}>{children}</body>
  const parts = { productCard: ({ product }) => <b>{product.categories.pop()?.name}</b> }
  const { page } = await twoIsolates({ layout, parts })
  const first = await page('/market/products')
  expect(first).toMatch(/data-first="Light".*<b>Seats<\/b>/s)
  expect(await page('/market/products')).toBe(first)
})
