import { beforeEach, expect, it } from 'vitest'
import { wordsOf } from '../../support/admin'
import { buy } from '../../support/buying'
import { newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const variant = (Size, unitPrice, unitsInStock = 1, more = {}) => ({
  options: { Size },
  unitPrice,
  unitsInStock,
  ...more,
})
const names = async (query) => (await shop.listAll(`/products?limit=1&${query}`)).map(({ name }) => name)
const facets = async (query) => (await shop.guest.get(`/products?facets=true&match=variant&${query}`)).body.facets
const cards = async (query) =>
  (await shop.visitor().get(`/market/products?${query}`)).text.match(/<li class="product-card.*?<\/li>/gs) ?? []

it('leaves out a product that is sold out in the chosen size', async () => {
  await shop.addProduct({ name: 'Tee', variants: [variant('S', 1000, 0), variant('L', 1000)] })
  expect(await cards('option=Size:S&inStock=true')).toEqual([])
  expect(await cards('option=Size:S')).toEqual([expect.stringContaining('Sold out')])
  expect(await names('option=Size:S&inStock=true&match=variant')).toEqual([])
  expect(await names('option=Size:S&inStock=true&match=variant&q=tee')).toEqual([])
  expect(await names('option=Size:S&inStock=true')).toEqual(['Tee'])
  expect((await facets('inStock=true')).options).toEqual([{ name: 'Size', values: [{ value: 'L', count: 1 }] }])
  expect(await facets('option=Size:S')).toMatchObject({ total: 1, inStock: 0 })
})

it('wants one variant to have all the chosen options', async () => {
  const options = [
    { Color: 'Black', Size: 'S' },
    { Color: 'Blue', Size: 'XL' },
  ]
  await shop.addProduct({ name: 'Tee', variants: options.map((options) => ({ options, unitPrice: 100 })) })
  expect(await cards('option=Color:Black&option=Size:XL')).toEqual([])
  expect(await cards('option=Color:Black&option=Size:XL&option=Size:S')).toHaveLength(1)
  const offered = (await facets('option=Color:Black')).options.map(({ name, values }) => [name, values.length])
  expect(Object.fromEntries(offered)).toEqual({ Color: 2, Size: 1 })
})

it('shows, links to and sorts by what the shopper would get', async () => {
  const coat = await shop.addProduct({
    name: 'Coat',
    images: [{ url: 'https://example.com/s.jpg' }, { url: 'https://example.com/l.jpg' }],
    variants: [variant('S', 1000, 1, { compareAtPrice: 2000 }), variant('L', 17500)],
  })
  const [small, large] = coat.variants
  await shop.api.patch(`/variants/${large.id}`, { imageId: coat.images[1].id })
  await shop.addProduct({ name: 'Vest', variants: [variant('L', 5000)] })

  for (const query of ['option=Size:L', 'minPrice=2000']) {
    const [vestCard, coatCard] = await cards(`${query}&sort=price`)
    expect(vestCard).toContain('Vest')
    for (const text of ['<b>$175.00</b>', `?variant=${large.id}`, 'l.jpg']) expect(coatCard).toContain(text)
    expect(coatCard).not.toContain('Sale')
    expect(await names(`${query}&match=variant&sort=-price`)).toEqual(['Coat', 'Vest'])
  }
  expect(await names('option=Size:L&match=variant&sort=price&q=l')).toEqual(['Vest', 'Coat'])
  expect(await names('option=Size:L&option=Size:S&match=variant&sort=price')).toEqual(['Coat', 'Vest'])
  expect((await facets('')).prices.map(({ minPrice }) => minPrice)).toEqual([1000, 5000, 10000])
  expect((await facets('option=Size:L')).prices.map(({ minPrice }) => minPrice)).toEqual([5000, 10000])
  expect((await cards('sort=price'))[0]).toMatch(/Sale.*From \$10\.00/s)

  await buy(shop, [{ variantId: small.id }])
  expect((await cards('sort=price'))[1]).toContain('<b>$175.00</b>')
  expect(await names('option=Size:L&option=Size:S&match=variant&sort=price')).toEqual(['Vest', 'Coat'])
  expect(await names('sort=price')).toEqual(['Coat', 'Vest'])
  expect((await shop.api.get('/integrity')).body).toMatchObject({ ok: true })
})

it('keeps a product in a list by price until an upgrade has reindexed it', async () => {
  await shop.addProduct({ name: 'Coat', variants: [variant('S', 1000, 0), variant('L', 17500)] })
  await shop.sql('DELETE FROM higher_prices')
  expect(await names('match=variant&sort=price')).toEqual(['Coat'])
})

it('sorts names and option values by the size of their numbers', async () => {
  for (const name of ['Volume 2', 'Volume 1,000', 'Volume 10', 'Volume 1']) await shop.addProduct({ name })
  expect(await names('sort=name')).toEqual(['Volume 1', 'Volume 2', 'Volume 10', 'Volume 1,000'])
  await shop.addProduct({ variants: ['10L', '1.5L', '2L', '1.25L', '1L'].map((size) => variant(size, 100)) })
  const filters = wordsOf(await shop.visitor().get('/market/products'))
  expect(filters.match(/[\d.]+L\b/g)).toEqual(['1L', '1.25L', '1.5L', '2L', '10L'])
})
