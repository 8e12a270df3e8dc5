import { afterEach, expect, it, vi } from 'vitest'
import { useView } from '../../../src/views/view'
import { newShop, testStore } from '../../support/shop'
import { addToCart } from '../../support/shopper'
import { cardNamesOf, costOf, jsonLdOf, MARKUP, matchesIn, offeredVariantOf } from '../../support/storefront'

const shopWith = (parts, variables = {}) => newShop(variables, testStore({ parts }))

afterEach(() => vi.restoreAllMocks())

it("replaces a product's details, and keeps its markup, JSON, round trip and cache", async () => {
  const productDetails = ({ product, variant }) => <h1>{`${product.name} at ${useView().money(variant.unitPrice)}`}</h1>
  const shop = await shopWith(async () => ({ productDetails }), { LOG_LEVEL: 'info' })
  const lamp = await shop.addProduct({ name: MARKUP })
  const { reply, roundTrips } = await costOf(shop, lamp.url)
  expect(matchesIn(reply, /<div id="details" data-refresh=""><h1>([^<]*)<\/h1><\/div>/g)).toEqual([
    `${MARKUP} at $10.00`,
  ])
  expect(jsonLdOf(reply).map((data) => data['@type'])).toEqual(['Product', 'BreadcrumbList'])
  expect([roundTrips, (await shop.visitor().get(lamp.url)).headers.get('X-Cache')]).toEqual([1, 'hit'])
  expect((await shop.visitor().get(lamp.url, { Accept: 'application/json' })).body.id).toBe(lamp.id)
})

it('lets every part wrap the default one, which leaves the rest of each page as it was', async () => {
  const pages = {
    '/': ['homeHero', 'homeCategories', 'homeProducts', 'productCard'],
    '/market/products': ['listHeading', 'productCard'],
    '/market/categories': ['categoryCard'],
    '/market/product/P1006/pocket-tee': [
      ...['productGallery', 'productDetails', 'productOffer', 'productPurchase', 'productDescription', 'productFacts'],
      ...['relatedProducts', 'productCard'],
    ],
    '/pages/about': ['pageContent'],
    '/cart': ['cartLine', 'cartSummary'],
  }
  const wrap = (name) => [name, ({ Default, ...props }) => [<i data-part={name} />, <Default {...props} />]]
  const shop = await shopWith(Object.fromEntries(Object.values(pages).flat().map(wrap)), { DEMO: 'true' })
  await shop.addProduct({ categories: ['Clothing > Tops'] })
  const visitor = shop.visitor()
  await addToCart(visitor, { variantId: offeredVariantOf(await visitor.get('/market/product/P1006/pocket-tee')) })
  await visitor.get('/cart')
  const plain = Object.assign(shop.withEnv({}), { store: testStore({}) })
  const bare = ({ text }) => text.replace(/<i data-part="\w+"><\/i>| data-refresh=""/g, '')
  for (const [path, names] of Object.entries(pages)) {
    expect([...new Set(matchesIn(await visitor.get(path), /data-part="(\w+)"/g))], path).toEqual(names)
    // With a key, so that neither answer comes from the cache.
    const [wrapped, unchanged] = [await shop.operator().get(path), await plain.operator().get(path)]
    expect(bare(wrapped), path).toBe(unchanged.text)
  }
})

it('gives the default part other data, also after waiting for something', async () => {
  const shop = await shopWith({
    productCard: async ({ Default, product, ...props }) => {
      await scheduler.wait(1)
      return <Default {...props} product={{ ...product, name: `${useView().t.onSale}: ${product.name}` }} />
    },
  })
  await shop.addProduct()
  expect(cardNamesOf(await shop.visitor().get('/market/products'))).toEqual(['Sale: Lamp'])
})

const Broken = () => {
  throw new Error('No such field')
}

it.each([
  ['throws', Broken, 'failed.', 'No such field'],
  ['has a child that throws', () => <Broken />, 'failed.', 'No such field'],
  ['rejects', async () => <Broken />, 'failed.', 'No such field'],
  ['hangs', () => new Promise(() => {}), 'did not answer within 5 seconds.', undefined],
])('names a part that %s in the log, and not the part around it', async (_, productFacts, what, cause) => {
  const shop = await shopWith({ productFacts, productDetails: ({ Default, ...props }) => <Default {...props} /> })
  const lamp = await shop.addProduct()
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const page = await shop.visitor().get(lamp.url)
  expect([page.status, page.headers.get('Cache-Control')]).toEqual([503, 'no-store'])
  const { error } = logged.mock.calls.map(([line]) => JSON.parse(line)).find((entry) => entry.shop === shop.host)
  expect([error.message, error.cause?.message]).toEqual([`The part "productFacts" ${what}`, cause])
  expect((await shop.visitor().get('/market/products')).status).toBe(200)
})
