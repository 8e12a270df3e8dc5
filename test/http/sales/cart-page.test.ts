import { beforeEach, expect, it } from 'vitest'
import { newShop } from '../../support/shop'
import { addToCart, registered, signIn, textOf } from '../../support/shopper'

let shop, lamp, visitor
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ name: 'Lamp', unitPrice: 1250, unitsInStock: 5 })
  visitor = shop.visitor()
})

const cartText = async (who = visitor) => textOf(await who.get('/cart'))
const storedQuantities = async () =>
  (await shop.sql('SELECT lines FROM carts')).map(([lines]) => JSON.parse(lines).map((l) => `${l.name}:${l.quantity}`))

it('stores nothing and sets no cookie for a look at the empty cart or the checkout', async () => {
  expect(await cartText()).toContain('Your cart is empty')
  expect((await visitor.get('/checkout')).location).toBe('/cart')
  expect(await storedQuantities()).toEqual([])
  expect([...visitor.cookies]).toEqual([])
})

it('sets a quantity, so that sending the form again changes nothing', async () => {
  await addToCart(visitor, lamp, 2)
  const page = await visitor.follow(addToCart(visitor, lamp, 2))
  expect(textOf(page)).toContain('Total $25.00')
  expect(page.headers.get('Cache-Control')).toBe('no-store')
  expect(await storedQuantities()).toEqual([['Lamp:2']])
})

it('lets a script read the count but not the id', async () => {
  const cookies = (await addToCart(visitor, lamp, 3)).headers.getSetCookie()
  expect(cookies.find((cookie) => cookie.startsWith('cart='))).toContain('HttpOnly')
  expect(cookies.find((cookie) => cookie.startsWith('cart_count=3'))).not.toContain('HttpOnly')
  await addToCart(visitor, lamp, 0)
  expect(visitor.cookies.has('cart_count')).toBe(false)
})

it("ignores a cart's id that the shop did not sign", async () => {
  await addToCart(visitor, lamp)
  const [[id]] = await shop.sql('SELECT id FROM carts')
  expect(await cartText(shop.visitor({ Cookie: `cart=${id}` }))).toContain('Your cart is empty')
})

it.each([
  ['-1', 'Must be at least 0'],
  ['many', 'is not a'],
  ['10001', 'Must be at most 10,000'],
])('keeps the cart and says why for the quantity %s', async (quantity, reason) => {
  await addToCart(visitor, lamp, 2)
  expect(textOf(await visitor.follow(addToCart(visitor, lamp, quantity)))).toContain(reason)
  expect(await storedQuantities()).toEqual([['Lamp:2']])
})

it('names each line that is short, and offers what is left', async () => {
  const vase = await shop.addProduct({ name: 'Vase' })
  await addToCart(visitor, lamp, 8)
  await addToCart(visitor, vase)
  await shop.api.delete(`/products/${vase.id}`)
  expect(await cartText()).toContain('Lamp: Only 5 left Vase: No longer for sale')
  await visitor.post('/cart/available')
  expect(await storedQuantities()).toEqual([['Lamp:5']])
})

it('adds a guest cart to the saved one once, however often the customer signs in', async () => {
  const ada = await registered(shop)
  await addToCart(ada, lamp)
  await addToCart(ada, await shop.addProduct({ name: 'Vase' }))
  await addToCart(visitor, lamp, 2)
  const guestCookie = visitor.cookies.get('cart')
  for (const _ of [1, 2]) {
    visitor.cookies.set('cart', guestCookie)
    await signIn(visitor)
    expect(await storedQuantities()).toEqual([['Lamp:3', 'Vase:1']])
    expect(visitor.cookies.get('cart_count')).toBe('4')
  }
  await visitor.post('/customers/logout')
  expect(visitor.cookies.has('cart_count')).toBe(false)
  expect(await cartText()).toContain('Your cart is empty')
})
