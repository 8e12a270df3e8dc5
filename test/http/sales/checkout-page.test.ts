import { beforeEach, describe, expect, it } from 'vitest'
import { buy, stockOf } from '../../support/buying'
import { newShop, times } from '../../support/shop'
import { addToCart, BUYER, fieldsOf, openCheckout, registered, sendCheckout, textOf } from '../../support/shopper'

let shop, lamp, visitor
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ name: 'Lamp', unitPrice: 800, unitsInStock: 5 })
  visitor = shop.visitor()
})

const totalsOfOrders = async () => (await shop.listAll('/orders')).map(({ totals }) => totals.total)
const send = (page, typed) => sendCheckout(visitor, page, typed)

describe('placing an order', () => {
  it('takes a guest to their order, and empties the cart', async () => {
    await shop.api.patch('/settings', { paymentInstructions: 'Pay to account 42' })
    const page = await visitor.follow(send(await openCheckout(visitor, lamp, 2), { ...BUYER, note: 'Ring twice' }))
    expect(textOf(page)).toMatch(/Order #1001.*\$16\.00 to pay Pay to account 42.*Ring twice/)
    expect(visitor.cookies.has('cart_count')).toBe(false)
    expect(textOf(await visitor.get('/cart'))).toContain('Your cart is empty')
  })

  it.each(['guest', 'customer'])("makes one order of a %s's form that is sent five times at once", async (who) => {
    if (who === 'customer') visitor = await registered(shop)
    const page = await openCheckout(visitor, lamp)
    const replies = [...(await Promise.all(times(4, () => send(page, BUYER)))), await send(page, BUYER)]
    const [order] = await shop.listAll('/orders')
    expect(replies.map(({ location }) => location.split('?')[0])).toEqual(times(5, () => `/orders/${order.id}`))
    expect(await stockOf(shop, lamp)).toEqual([5, 1])
    expect(await shop.sql('SELECT count(*) FROM customer_addresses')).toEqual([[who === 'customer' ? 1 : 0]])
  })

  it('shows each error beside its field and keeps what was typed', async () => {
    const typed = {
      ...BUYER,
      email: 'ada@',
      'shippingAddress.city': '',
      'shippingAddress.country': 'DE',
      'shippingAddress.region': 'Bayern',
    }
    const page = await send(await openCheckout(visitor, lamp), typed)
    expect(page.status).toBe(422)
    expect(page.text).toMatch(/id="field-email-error".*id="field-shippingAddress\.city-error"/s)
    expect(fieldsOf(page)).toMatchObject(typed)
  })

  it("does not let a blank or mistyped state skip that state's tax", async () => {
    await shop.create('/tax-rates', { name: 'Sales tax', country: 'US', region: 'NY', percent: 10 })
    const page = await openCheckout(visitor, lamp)
    for (const region of ['', 'New Yrok']) {
      const reply = await send(page, { ...BUYER, 'shippingAddress.region': region })
      expect([reply.status, reply.text.includes('id="field-shippingAddress.region-error"')]).toEqual([422, true])
      expect(reply.text).toContain(region ? 'is not recognized' : 'Enter your state')
    }
    await send(page, { ...BUYER, 'shippingAddress.region': 'Oregon', 'shippingAddress.postalCode': '97205' })
    expect(await totalsOfOrders()).toEqual([800])
  })

  it('asks for a billing address only when it is a different one', async () => {
    const page = await send(await openCheckout(visitor, lamp), { ...BUYER, otherBilling: 'true' })
    expect(page.text).toContain('id="field-billingAddress.line1-error"')
    await send(page, {
      'billingAddress.name': 'Acme',
      'billingAddress.line1': 'Dock 4',
      'billingAddress.city': 'Erie',
      'billingAddress.region': 'PA',
      'billingAddress.postalCode': '16501',
    })
    expect((await shop.listAll('/orders'))[0].billingAddress).toMatchObject({ name: 'Acme', city: 'Erie' })
  })

  it('sends a form without a cart back to the cart', async () => {
    const page = await openCheckout(visitor, lamp)
    expect((await sendCheckout(shop.visitor(), page, BUYER)).location).toBe('/cart')
  })

  it("does not let a customer check out another's cart by its id", async () => {
    const page = await openCheckout(await registered(shop), lamp)
    const reply = await sendCheckout(await registered(shop, 'eve@example.com'), page, BUYER)
    expect(reply.location).toBe('/cart')
    expect(await totalsOfOrders()).toEqual([])
  })
})

describe('when the total is not the one that the buyer saw', () => {
  async function expectExplained(page, explanation, total) {
    const refused = await send(page, BUYER)
    expect(refused.status).toBe(409)
    expect(textOf(refused)).toContain(explanation)
    expect(await totalsOfOrders()).not.toContain(total)
    expect((await send(refused)).status).toBe(303)
    expect(await totalsOfOrders()).toContain(total)
  }

  it('names the line whose price changed', async () => {
    const page = await openCheckout(visitor, lamp, 2)
    await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 1000 })
    await expectExplained(page, 'is now $20.00. Please confirm it below. Lamp: was $8.00, is now $10.00', 2000)
  })

  it('names the line that grew in another tab', async () => {
    const page = await openCheckout(visitor, lamp)
    await addToCart(visitor, lamp, 3)
    await expectExplained(page, 'Lamp: the quantity was 1, is now 3', 2400)
  })

  it('names the tax that the typed address brings', async () => {
    await shop.api.patch('/settings', { country: 'CA' })
    await shop.create('/tax-rates', { name: 'Sales tax', country: 'US', percent: 10 })
    await expectExplained(await openCheckout(visitor, lamp), 'Tax: was $0.00, is now $0.80', 880)
  })

  it('names the code whose last use someone else took', async () => {
    await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10, maxUses: 1 })
    const page = await send(await openCheckout(visitor, lamp), { intent: 'update', discountCode: 'ten' })
    expect(textOf(page)).toContain('Buy now for $7.20')
    await buy(shop, [lamp], { discountCode: 'TEN' })
    await expectExplained(page, 'TEN: This code has been used up.', 800)
  })

  it('names the code that this email address has already used', async () => {
    await shop.create('/discounts', { code: 'ONCE', type: 'fixed', amount: 100, maxUsesPerCustomer: 1 })
    await buy(shop, [lamp], { discountCode: 'ONCE' })
    const page = await send(await openCheckout(visitor, lamp), { intent: 'update', discountCode: 'ONCE' })
    await expectExplained(page, 'ONCE: You have already used this code.', 800)
  })

  it('says how many units are left, and goes on with those', async () => {
    const page = await openCheckout(visitor, lamp, 3)
    await buy(shop, [[lamp, 4]])
    const refused = await send(page, BUYER)
    expect([refused.status, textOf(refused)]).toEqual([409, expect.stringContaining('Lamp: Only 1 left')])
    expect((await send(await send(refused, { intent: 'keep-available' }))).status).toBe(303)
    expect(await stockOf(shop, lamp)).toEqual([5, 5])
  })
})

describe('steps short of ordering', () => {
  it('prices the shipping methods for an address that is only begun', async () => {
    const post = await shop.create('/shipping-methods', { name: 'Bike courier', countries: ['DE'], price: 450 })
    const first = await openCheckout(visitor, lamp)
    expect(textOf(first)).not.toContain('Bike courier')
    const page = await send(first, { intent: 'update', 'shippingAddress.country': 'DE', shippingMethodId: post.id })
    expect(textOf(page)).toMatch(/Bike courier \$4\.50.*Buy now for \$12\.50/)
    expect(textOf(page)).not.toContain('Please correct')
    const elsewhere = await send(page, BUYER)
    expect([elsewhere.status, textOf(elsewhere)]).toEqual([422, expect.stringContaining('Buy now for $8.00')])
  })

  it('applies a code that was only typed instead of ordering without it, and removes it again', async () => {
    await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
    const page = await send(await openCheckout(visitor, lamp), { ...BUYER, discountCode: 'TEN' })
    expect(textOf(page)).toContain('not been placed yet. The total was $8.00 and is now $7.20')
    expect(fieldsOf(page)).toMatchObject({ ...BUYER, discountCode: '' })
    expect(textOf(await send(page, { intent: 'remove-code' }))).toContain('Buy now for $8.00')
    expect(await totalsOfOrders()).toEqual([])
  })

  it("refuses an unknown code in the buyer's language", async () => {
    visitor = shop.visitor({ 'Accept-Language': 'de' })
    const page = await send(await openCheckout(visitor, lamp), { ...BUYER, intent: 'update', discountCode: 'NOPE' })
    expect([page.status, textOf(page)]).toEqual([422, expect.stringContaining('Dieser Code ist ungültig.')])
    expect(fieldsOf(page)).toMatchObject({ ...BUYER, discountCode: 'NOPE' })
  })

  it("fills in a customer's default address, or another that they pick", async () => {
    visitor = await registered(shop)
    const [{ id }] = await shop.listAll('/customers')
    const add = (city) =>
      shop.create(`/customers/${id}/addresses`, { name: 'Ada', line1: 'Elm 1', city, country: 'DE' })
    const [, office] = [await add('Bonn'), await add('Kiel')]
    const page = await openCheckout(visitor, lamp)
    expect(fieldsOf(page)).toMatchObject({ email: 'ada@example.com', 'shippingAddress.city': 'Bonn' })
    expect(fieldsOf(await send(page, { intent: office.id }))['shippingAddress.city']).toBe('Kiel')
  })
})
