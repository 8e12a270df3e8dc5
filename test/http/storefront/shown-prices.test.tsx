import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { allow } from '../../../src/http/access'
import { cacheable } from '../../../src/http/caching'
import { group } from '../../../src/http/context'
import { listProducts } from '../../../src/services/catalog/products/list-products'
import { useProjectView } from '../../../src/views/project-view'
import { Price, ProductGrid } from '../../../src/views/shop/product-grid'
import { chargeShipping, germanShop, to } from '../../support/abroad'
import { buyAndPay } from '../../support/buying'
import { newShop, testStore } from '../../support/shop'
import { addToCart, buyInShop, textOf } from '../../support/shopper'
import { cardNamesOf, costOf, jsonLdOf, matchesIn } from '../../support/storefront'

const CURRENCIES = [
  { code: 'EUR', rate: 0.92, roundTo: 100 },
  { code: 'JPY', rate: 150 },
]
const PICTURE = { url: 'https://pictures.example/lamp.jpg' }

const from = (shop, country, path) => shop.request(path, { cf: { country } })
const pricesOf = (page) => matchesIn(page, /<p class="price[^>]*><b>(.*?)</g)

async function shopWithCurrencies(store) {
  const shop = await newShop({ LOG_LEVEL: 'info' }, store)
  await shop.api.patch('/settings', { currencies: CURRENCIES })
  return { shop, lamp: await shop.addProduct({ unitPrice: 1999, images: [PICTURE] }) }
}

it("suggests the country's currency, and never serves one currency's page for another", async () => {
  const routes = group().get('/picks', allow('public'), cacheable, async (c) =>
    c.render(<ProductGrid products={(await listProducts(c.var.shop, { limit: 1, status: 'active' })).data} />, {
      title: 'Picks',
    }),
  )
  const { shop } = await shopWithCurrencies(testStore({ routes }))
  for (const path of ['/', '/market/products', '/picks']) {
    const seen = []
    for (const country of ['DE', 'US', 'FR', 'JP', 'BR']) {
      const page = await from(shop, country, path)
      seen.push(`${pricesOf(page)} ${page.headers.get('X-Cache')}`)
    }
    expect(seen, path).toEqual(['€19.00 miss', '$19.99 miss', '€19.00 hit', '¥2,999 miss', '$19.99 hit'])
  }
  const irish = shop.visitor({ 'Accept-Language': 'en-IE' })
  expect((await irish.get('/market/suggestions?q=lamp')).body.products[0].price).toBe('€19.00')
})

it('keeps one page for every country where prices are the same, and offers no switch', async () => {
  const shop = await newShop()
  await shop.addProduct()
  await from(shop, 'DE', '/')
  const page = await shop.request('/', { cf: { country: 'JP' }, headers: { Cookie: 'currency=JPY; country=JP' } })
  expect([page.headers.get('X-Cache'), page.text.includes('<select')]).toEqual(['hit', false])
  expect((await shop.request('/?currency=USD&country=DE')).headers.has('Set-Cookie')).toBe(false)
})

it("charges what the feed, its link's page and the markup say", async () => {
  const { shop, lamp } = await shopWithCurrencies()
  const feed = await from(shop, 'JP', '/feeds/google.xml?currency=EUR')
  expect([matchesIn(feed, /<g:price>(.*?)</g), feed.headers.has('Set-Cookie')]).toEqual([['19.00 EUR'], false])
  expect((await from(shop, 'JP', '/feeds/google.xml')).text).toMatch(/\?currency=USD<.*19\.99 USD/)
  expect((await shop.request('/feeds/google.xml?currency=CHF')).status).toBe(422)

  const buyer = shop.visitor({ 'Accept-Language': 'en-JP' })
  const [link] = matchesIn(feed, /<g:link>(.*?)</g)
  expect(jsonLdOf(await buyer.get(link))[0].offers).toMatchObject({ price: '19.00', priceCurrency: 'EUR', url: link })
  await addToCart(buyer, lamp)
  expect(textOf(await buyer.get('/cart'))).toContain('€19.00')
  expect(textOf(await buyer.get('/cart?currency=USD'))).not.toContain('€')
  await buyer.get('/?currency=EUR')
  await buyInShop(buyer, lamp)
  expect(await shop.listAll('/orders')).toMatchObject([{ currency: 'EUR', totals: { total: 1900 } }])
})

it('filters by exactly the shown prices, on pages and in the API', async () => {
  const { shop, lamp } = await shopWithCurrencies()
  // At 0.92, these are the last prices that become 18 and 19 euros, and the first that become 19 and 20.
  for (const unitPrice of [1956, 1957, 2065, 2066]) await shop.addProduct({ name: String(unitPrice), unitPrice })
  const shopper = shop.visitor({ 'Accept-Language': 'en-IE' })
  const { location } = await shopper.get('/market/products?priceFrom=19&priceTo=19.99&sort=price')
  const { reply, roundTrips } = await costOf(shop, location, shopper)
  expect([cardNamesOf(reply), roundTrips]).toEqual([['1957', 'Lamp', '2065'], 1])
  expect((await shopper.get('/market/products?priceFrom=500&currency=JPY')).location).toContain('minPrice=500')

  const { body } = await shop.guest.get('/products?currency=EUR&minPrice=1900&maxPrice=1900')
  expect(body.data.map(({ currency, variants }) => `${variants[0].unitPrice} ${currency}`)).toEqual(
    Array(3).fill('1900 EUR'),
  )
  expect((await shop.guest.get(`/products/${lamp.id}?currency=jpy`)).body.variants[0].unitPrice).toBe(2999)
  for (const path of ['/products', `/products/${lamp.id}`]) {
    expect((await shop.guest.get(`${path}?currency=CHF`)).body).toMatchObject({
      status: 422,
      errors: [{ field: 'currency' }],
    })
  }

  await shop.api.patch('/settings', { currencies: [{ code: 'EUR', rate: 0.5 }] })
  expect(cardNamesOf(await shopper.get('/market/products?maxPrice=978'))).toEqual(['1956'])
})

it("shows what the shopper's country will pay, which they can choose", async () => {
  const { shop, chair } = await germanShop({ adjustInclusivePrices: true }, { LOG_LEVEL: 'info' })
  const seen = []
  for (const country of ['DE', 'FR', 'US', 'FR']) seen.push(...pricesOf(await from(shop, country, chair.url)))
  expect(seen).toEqual(['€119.00', '€120.00', '€100.00', '€120.00'])
  expect(textOf(await from(shop, 'FR', chair.url))).toContain('Tax included')
  expect(textOf(await from(shop, 'US', chair.url))).not.toContain('Tax included')

  await shop.addProduct({ name: 'Book', unitPrice: 11_000, taxClass: 'untaxed' })
  const shopper = shop.visitor({ 'Accept-Language': 'en-FR' })
  const page = await shopper.get('/market/products?country=US')
  expect(page.text).toContain('<option value="US" selected="">')
  expect(gzipSync(page.bytes).length).toBeLessThan(7_000)
  const { reply, roundTrips } = await costOf(shop, '/market/products?maxPrice=10000', shopper)
  expect([cardNamesOf(reply), roundTrips]).toEqual([['Chair'], 1])
  expect(cardNamesOf(await shopper.get('/market/products?minPrice=10001'))).toEqual(['Book'])
  await addToCart(shopper, chair)
  expect(textOf(await shopper.get('/cart'))).toMatch(/€100\.00 each/)
})

it('shows unit prices, the lowest price and safety details only under their settings', async () => {
  const shop = await newShop()
  const tea = await shop.create('/products', {
    name: 'Tea',
    manufacturer: 'Leaf',
    images: [PICTURE],
    warnings: 'Hot <b>water</b>',
    variants: [{ unitPrice: 1000, unitsInStock: 5, measure: { amount: 250, unit: 'g' } }],
  })
  const variantId = tea.variants[0].id
  await shop.create('/manufacturers', {
    name: 'Leaf',
    address: '1 Hill Road\nKandy',
    contact: 'leaf@example.com',
    responsibleName: 'Blatt GmbH',
    responsibleAddress: 'Bremen',
    responsibleContact: 'blatt@example.com',
  })
  await shop.api.patch(`/variants/${variantId}`, { unitPrice: 800, compareAtPrice: 1600 })
  const shopper = shop.visitor()
  await addToCart(shopper, { variantId })
  const shown = async () => {
    const pages = await Promise.all([tea.url, '/market/products', '/cart'].map((path) => shopper.get(path)))
    return pages.map(textOf)
  }
  const [plain] = await shown()
  expect(plain).toContain('Save 50%')
  expect(plain).not.toMatch(/kg|Lowest|Kandy|Hot/)

  await shop.api.patch('/settings', { unitPrices: true, lowestPriceNotice: true, productSafety: true })
  const texts = await shown()
  for (const text of texts) {
    expect(text).toMatch(/\$10\.00 .*\$32\.00\/kg Lowest price in the 30 days before the reduction: \$10\.00/)
    expect(text).not.toContain('$16.00')
  }
  expect(texts[0]).toMatch(/Save 20%.*Hot <b>water<\/b>.*1 Hill Road Kandy leaf@example\.com.*Blatt GmbH Bremen/)
  expect((await shop.request('/feeds/google.xml')).text).toContain(
    '<g:price>10.00 USD</g:price><g:sale_price>8.00 USD</g:sale_price>' +
      '<g:unit_pricing_measure>250 g</g:unit_pricing_measure><g:unit_pricing_base_measure>1 kg<',
  )

  await shop.api.patch(`/variants/${variantId}`, { unitPrice: 1600, compareAtPrice: null })
  await shop.api.patch(`/variants/${variantId}`, { unitPrice: 1200, compareAtPrice: 1600 })
  expect((await shown())[0]).not.toMatch(/Save|Sale|\$16\.00/)
})

it("never puts the shopper's currency sign on a project's amount in the shop's currency", async () => {
  const Amount = ({ of }) => <i>{useProjectView().money(of.variants[0].unitPrice)}</i>
  const Picks = ({ product }) => (
    <>
      <Amount of={product} />
      <Price variant={product.variants[0]} />
      <Price variant={useProjectView().shown(product).variants[0]} />
      <ProductGrid products={[product]} />
      <Amount of={product} />
    </>
  )
  const routes = group().get('/picks', allow('public'), async (c) => {
    const { data } = await listProducts(c.var.shop, { limit: 1, status: 'active' })
    return c.render(<Picks product={data[0]} />, { title: 'Picks' })
  })
  const productCard = async ({ product }) => <Amount of={await product} />
  const { shop } = await shopWithCurrencies(testStore({ routes, parts: { productCard } }))
  const page = await from(shop, 'DE', '/picks')
  expect(matchesIn(page, /<i>(.*?)</g)).toEqual(['$19.99', '€19.00', '$19.99'])
  expect(pricesOf(page)).toEqual(['$19.99', '€19.00'])
})

it("keeps the currency's rounding in adjusted prices, from the filter to the invoice of an export", async () => {
  const currencies = [{ code: 'CHF', rate: 0.94, roundTo: 5 }]
  const { shop } = await germanShop({ adjustInclusivePrices: true, currencies })
  await chargeShipping(shop, { price: 595 })
  // 98.00 is 92.15 in francs, and 77.44 without 19%. The shipping is 5.60, and 4.71.
  const bag = await shop.addProduct({ name: 'Bag', unitPrice: 9800, images: [PICTURE] })
  const found = await from(shop, 'CH', '/market/products?minPrice=7745&maxPrice=7745')
  expect(textOf(found)).toMatch(/Bag CHF\s77\.45/)
  expect((await shop.request('/feeds/google.xml?currency=CHF&country=CH')).text).toContain('77.45 CHF')

  const invoices = []
  for (const country of ['CH', 'MC', 'FR']) {
    const order = await buyAndPay(shop, [bag], { currency: 'CHF', ...to(country) })
    invoices.push(textOf(await shop.operator().get(`/admin/orders/${order.id}/invoice`)))
  }
  expect(invoices[0]).toMatch(/77\.45.*4\.75.*82\.20/)
  expect(invoices[2]).toMatch(/92\.95.*5\.65.*98\.60/)
  expect(invoices.map((text) => text.includes('exported from the EU'))).toEqual([true, false, false])
})

it("shows the home country's prices to a visitor from where the shop does not ship", async () => {
  const { shop, chair } = await germanShop({ adjustInclusivePrices: true }, { LOG_LEVEL: 'info' })
  await shop.addProduct({ name: 'Mat', unitPrice: 1190, images: [PICTURE] })
  const seenFrom = async (country) => {
    const page = await from(shop, country, chair.url)
    return `${pricesOf(page)[0]} ${page.headers.get('X-Cache')}`
  }
  expect(await seenFrom('US')).toBe('€100.00 miss')
  await chargeShipping(shop, { countries: ['DE', 'FR'] })
  expect([await seenFrom('US'), await seenFrom('FR'), await seenFrom('US')]).toEqual([
    '€119.00 miss',
    '€120.00 miss',
    '€119.00 hit',
  ])
  expect((await shop.request('/feeds/google.xml?country=US')).text).toContain('11.90 EUR')

  const shopper = shop.visitor({ 'Accept-Language': 'en-US' })
  const { reply, roundTrips } = await costOf(shop, '/market/products?minPrice=11900', shopper)
  expect([cardNamesOf(reply), roundTrips]).toEqual([['Chair'], 1])
  expect(matchesIn(reply, /<option value="([A-Z]{2}"[^>]*)>/g)).toEqual(['FR"', 'DE" selected=""'])
  await addToCart(shopper, chair)
  expect(textOf(await shopper.get('/cart'))).toMatch(/€119\.00 each/)
  expect(textOf(await shopper.get('/checkout'))).toContain('Buy now for €119.00')

  await chargeShipping(shop, { countries: ['DE', 'US-HI'] })
  expect([await seenFrom('US'), await seenFrom('FR')]).toEqual(['€100.00 miss', '€119.00 miss'])
})
