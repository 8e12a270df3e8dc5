import { expect, it } from 'vitest'
import { newShop, times } from '../../support/shop'

const text = (length) => 'x'.repeat(length)
const names = (count) => times(count, (n) => `n${n}`)
const product = (fields) => ({ name: 'Lamp', variants: [{ unitPrice: 1 }], ...fields })
const variant = (fields) => product({ variants: [{ unitPrice: 1, ...fields }] })
const variants = (count) => names(count).map((Size) => ({ unitPrice: 1, options: { Size } }))
const images = (count) => names(count).map((name) => ({ url: `https://pictures.test/${name}.png` }))
const options = (count) => Object.fromEntries(names(count).map((name) => [name, 'a']))

function expectRefusal({ status, body }, field, limit) {
  expect([status, body.code]).toEqual([422, 'invalid'])
  const error = body.errors.find((one) => one.field === field)
  expect(error?.message.replaceAll(',', ''), body.detail).toMatch(new RegExp(`at most ${limit}\\b`))
}

it.each([
  ['name', 255, (n) => product({ name: text(n) })],
  ['description', 200_000, (n) => product({ description: text(n) })],
  ['tags', 250, (n) => product({ tags: names(n) })],
  ['categories', 50, (n) => product({ categories: names(n) })],
  ['categories.0', 10, (n) => product({ categories: [names(n).join(' > ')] })],
  ['images', 250, (n) => product({ images: images(n) })],
  ['images.0.url', 2_000, (n) => product({ images: [{ url: 'https://pictures.test/'.padEnd(n, 'x') }] })],
  ['variants', 2_048, (n) => product({ variants: variants(n) })],
  ['variants.0.options', 10, (n) => variant({ options: options(n) })],
  ['variants.0.unitPrice', 1_000_000_000_000, (unitPrice) => variant({ unitPrice })],
  ['variants.0.unitsInStock', 1_000_000_000, (unitsInStock) => variant({ unitsInStock })],
  ['variants.0.weightGrams', 100_000_000, (weightGrams) => variant({ weightGrams })],
])("takes a product's %s up to %i, and names that limit past it", async (field, limit, productWith) => {
  const shop = await newShop()
  expectRefusal(await shop.api.post('/products', productWith(limit + 1)), field, limit)
  expect((await shop.api.post('/products', productWith(limit))).status).toBe(201)
})

it.each([
  ['lines', 100, (n, ids) => ({ lines: ids.slice(0, n).map((variantId) => ({ variantId, quantity: 1 })) })],
  ['lines.0.quantity', 10_000, (quantity, [variantId]) => ({ lines: [{ variantId, quantity }] })],
  ['note', 2_000, (n) => ({ note: text(n) })],
])("takes a cart's %s up to %i, and names that limit past it", async (field, limit, cartWith) => {
  const shop = await newShop()
  const ids = (await shop.addProduct({ variants: variants(101) })).variants.map(({ id }) => id)
  expectRefusal(await shop.guest.post('/carts', cartWith(limit + 1, ids)), field, limit)
  expect((await shop.guest.post('/carts', cartWith(limit, ids))).status).toBe(201)
})

it.each([
  ['q', 200, (n) => [text(n)]],
  ['manufacturer', 30, names],
  ['category', 30, names],
  ['option', 30, (n) => names(n).map((name) => `${name}:a`)],
])('takes the filter %s up to %i, and names that limit past it', async (field, limit, valuesOf) => {
  const shop = await newShop()
  const list = (n) => shop.guest.get(`/products?${new URLSearchParams(valuesOf(n).map((value) => [field, value]))}`)
  expectRefusal(await list(limit + 1), field, limit)
  expect((await list(limit)).status).toBe(200)
})

it.each([
  ['/discounts', 'productIds', 1_000, { code: 'TEN', type: 'free_shipping', productIds: names(1_001) }],
  ['/shipping-methods', 'countries', 400, { name: 'Post', price: 1, countries: times(401, (n) => `US-${n}`) }],
  ['/customers', 'email', 254, { email: `${text(243)}@example.com` }],
  ['/customers', 'password', 256, { email: 'ada@example.com', password: text(257) }],
])('refuses a POST to %s with %s past %i', async (path, field, limit, body) => {
  expectRefusal(await (await newShop()).api.post(path, body), field, limit)
})

it('refuses a cart whose total is more than an order can hold', async () => {
  const shop = await newShop()
  const { variantId } = await shop.addProduct({ unitPrice: 1_000_000_000_000 })
  const cartOf = (quantity) => shop.guest.post('/carts', { lines: [{ variantId, quantity }] })
  expect((await cartOf(1_001)).body).toMatchObject({ status: 422, detail: expect.stringContaining('Split it') })
  expect((await cartOf(1_000)).status).toBe(201)
})

it('refuses to add a variant to a product that is full', async () => {
  const shop = await newShop()
  const { id } = await shop.addProduct({ variants: variants(2_048) })
  const { body } = await shop.api.post(`/products/${id}/variants`, { unitPrice: 1 })
  expect(body).toMatchObject({ status: 409, code: 'too_many_variants' })
})
