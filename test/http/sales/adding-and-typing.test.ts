import { beforeEach, describe, expect, it } from 'vitest'
import { newShop } from '../../support/shop'
import { BUYER, fieldsOf, openCheckout, registered, sendCheckout, signIn, textOf } from '../../support/shopper'

let shop, lamp, visitor
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ unitsInStock: 5 })
  visitor = shop.visitor()
})

describe('adding to the cart', () => {
  const add = (fields, headers) => visitor.post('/cart/add', { variantId: lamp.variantId, ...fields }, headers)

  it('adds 1 to 3', async () => {
    expect((await visitor.get(lamp.url)).text).toContain('action="/cart/add"')
    await add({ quantity: 3 })

    const page = await visitor.follow(add({ quantity: 1 }))

    expect([fieldsOf(page).quantity, textOf(page)]).toEqual(['4', expect.stringContaining('Added to your cart.')])
  })

  it('counts a form once that is sent twice with one token', async () => {
    const replies = await Promise.all([add({ _once: 'a' }), add({ _once: 'a' })])

    expect(replies.map(({ status }) => status)).toEqual([303, 303])
    expect(fieldsOf(await visitor.get('/cart')).quantity).toBe('1')
  })

  it.each([
    [2, 409, 'Only 5 left, and your cart has 4 already.'],
    [0, 422, 'Quantity: Must be at least 1.'],
  ])('refuses %i more by name, as a page and for the script', async (quantity, status, message) => {
    await add({ quantity: 4 })

    const [page, json] = [await add({ quantity }), await add({ quantity }, { Accept: 'application/json' })]

    expect([page.status, textOf(page), fieldsOf(page).quantity]).toEqual([
      status,
      expect.stringContaining(message),
      '4',
    ])
    expect([json.status, json.body]).toEqual([status, { message }])
  })
})

describe('what was typed at checkout', () => {
  const TYPED = {
    ...BUYER,
    email: 'ada@',
    'shippingAddress.country': 'DE',
    'shippingAddress.region': 'Bayern',
    'shippingAddress.city': '',
    otherBilling: 'true',
    'billingAddress.name': '<b>Bo',
  }
  const leave = (page, typed) => visitor.post('/checkout/details', { ...fieldsOf(page), ...typed })

  it('is there again after a visit to the cart, finished or not, and priced', async () => {
    await shop.create('/tax-rates', { name: 'VAT', country: 'DE', percent: 19 })
    expect((await leave(await openCheckout(visitor, lamp), { ...TYPED, note: 'Ring twice' })).location).toBe('/cart')

    const page = await openCheckout(visitor, lamp, 2)

    expect(fieldsOf(page)).toMatchObject(TYPED)
    expect(textOf(page)).toMatch(/Ring twice.*Buy now for \$23\.80/)
  })

  it('is there again after a refused order', async () => {
    await sendCheckout(visitor, await openCheckout(visitor, lamp), TYPED)

    expect(fieldsOf(await visitor.get('/checkout'))).toMatchObject(TYPED)
  })

  it("gives way to an account's details where it was left blank", async () => {
    await registered(shop)
    const [{ id }] = await shop.listAll('/customers')
    await shop.create(`/customers/${id}/addresses`, { name: 'Ada', line1: 'Saved 1', city: 'Bonn', country: 'DE' })
    await leave(await openCheckout(visitor, lamp), {})
    await signIn(visitor)

    expect(fieldsOf(await visitor.get('/checkout'))).toMatchObject({
      email: BUYER.email,
      'shippingAddress.line1': 'Saved 1',
    })
  })

  it('is forgotten once the order is placed', async () => {
    const page = await openCheckout(visitor, lamp)
    await leave(page, BUYER)

    await sendCheckout(visitor, page, BUYER)

    expect(await shop.sql('SELECT typed FROM carts')).toEqual([[null]])
  })
})

it('names three wrong fields at once, without the browser stopping at the first', async () => {
  await shop.create('/tax-rates', { name: 'NY', country: 'US', region: 'NY', percent: 8 })

  const page = await sendCheckout(visitor, await openCheckout(visitor, lamp), {
    ...BUYER,
    email: 'ada',
    'shippingAddress.region': '',
    'shippingAddress.city': '',
  })

  const wrong = [...page.text.matchAll(/name="([^"]+)" aria-invalid="true"/g)].map(([, name]) => name)
  expect(wrong).toEqual(['email', 'shippingAddress.city', 'shippingAddress.region'])
  expect(page.text).toMatch(/<form[^>]* action="\/checkout"[^>]* novalidate/)
})

it('shows the new shipping price, and no error, when the country has changed without JavaScript', async () => {
  await shop.api.patch('/shipping-methods/ship_0', { countries: ['US'], price: 750 })
  await shop.create('/shipping-methods', { name: 'Germany', countries: ['DE'], price: 1900 })

  const page = await sendCheckout(visitor, await openCheckout(visitor, lamp), {
    ...BUYER,
    'shippingAddress.country': 'DE',
  })

  expect([textOf(page), page.text.includes('aria-invalid')]).toEqual([
    expect.stringContaining('Shipping: was $7.50, is now $19.00'),
    false,
  ])
  expect((await sendCheckout(visitor, page)).status).toBe(303)
})
