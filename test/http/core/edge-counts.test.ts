import { expect, it } from 'vitest'
import { LOG_LENGTH, logStock } from '../../../src/db/change-log'
import { buy } from '../../support/buying'
import { dataCenter, forgetfulIsolate, Isolate } from '../../support/isolates'
import { newShop, times, travel } from '../../support/shop'

const GERMAN = { 'Accept-Language': 'de' }

async function shopWithShirts(sharing) {
  const shop = await newShop()
  const sizes = { S: 3, M: 1001, L: 0, XL: 4 }
  const variants = Object.entries(sizes).map(([Size, unitsInStock]) => ({
    options: { Size },
    unitPrice: 900,
    unitsInStock,
  }))
  const shirt = await shop.create('/products', { name: 'Shirt', variants })
  const [small, medium] = shirt.variants.map(({ id }) => ({ variantId: id }))
  const isolate = new Isolate(sharing)
  travel({})
  return {
    shop,
    shirt,
    small,
    medium,
    isolate,
    here: isolate.serving(shop),
    uncached: forgetfulIsolate().serving(shop),
  }
}

it('corrects the counts of kept pages after a sale, without making them anew', async () => {
  const { shop, shirt, small, medium, here, uncached } = await shopWithShirts()
  const visits = [
    ['/market/products'],
    ['/market/products?option=Size:S&option=Size:XL'],
    [shirt.url],
    [shirt.url, { headers: GERMAN }],
    [`${shirt.url}?variant=${medium.variantId}`],
  ]
  const before = []
  for (const visit of visits) before.push(await here.request(...visit))
  await buy(shop, [
    [small, 2],
    [medium, 5],
  ])
  travel({ seconds: 5 })
  for (const [index, visit] of visits.entries()) {
    const [kept, fresh] = [await here.request(...visit), await uncached.request(...visit)]
    expect([kept.headers.get('X-Cache'), kept.text]).toEqual(['hit', fresh.text])
    expect(kept.text).not.toBe(before[index].text)
    expect(kept.headers.get('ETag')).not.toBe(before[index].headers.get('ETag'))
  }
})

it('makes a page anew when a variant sells out, and shows its own sale at once even then', async () => {
  const { shop, shirt, small, medium, here, uncached } = await shopWithShirts()
  const path = `${shirt.url}?variant=${medium.variantId}`
  await here.request(path)
  await buy(shop, [[small, 3]])
  await buy(here, [medium])
  const page = await here.request(path)
  expect([page.headers.get('X-Cache'), page.text]).toEqual(['miss', (await uncached.request(path)).text])
})

it("leaves alone a merchant's text that looks like a count", async () => {
  const { shop, shirt, small, here, uncached } = await shopWithShirts()
  const forged = `<p class="availability" data-stock="7 p:${shirt.id}">Seven</p> max="7" data-stock="7 p:${shirt.id}"`
  await shop.api.patch(`/products/${shirt.id}`, { description: forged, tags: [], seoTitle: forged })
  await here.request(shirt.url)
  await buy(here, [small])
  const page = await here.request(shirt.url)
  expect([page.headers.get('X-Cache'), page.text]).toEqual(['hit', (await uncached.request(shirt.url)).text])
})

it('keeps a page in the shared cache usable for longer than the log reaches back', async () => {
  const sharing = dataCenter()
  const { shop, shirt, small, isolate, here, uncached } = await shopWithShirts(sharing)
  await here.request(shirt.url)
  await isolate.settle()
  for (const _ of times(2, () => {})) {
    await buy(shop, [small])
    await shop.context().objects.run({ mode: 'write', queries: times(0.6 * LOG_LENGTH, () => logStock(new Map())) })
    const next = new Isolate(sharing)
    await next.serving(shop).request('/')
    const page = await next.serving(shop).request(shirt.url)
    await next.settle()
    expect([page.headers.get('X-Cache'), page.text]).toEqual(['hit', (await uncached.request(shirt.url)).text])
  }
})
