import { expect, it } from 'vitest'
import { found, invalid, refused } from '../../../src/domain/core/errors'
import { listOrders } from '../../../src/services/sales/orders/list-orders'
import { ADDRESS, buy, cartOf, checkOut, refusalOf, stockOf } from '../../support/buying'
import { hanging } from '../../support/hanging'
import { newShop, testStore } from '../../support/shop'
import { BUYER, fieldsOf, openCheckout, sendCheckout, textOf } from '../../support/shopper'

const shopWith = (checkoutRules) => newShop({ LOG_LEVEL: 'silent' }, testStore({ checkoutRules }))

const NO_BOXES = { code: 'no_po_boxes', message: 'We cannot deliver to a <PO Box>.', field: 'shippingAddress.line1' }
const noBoxes = ({ cart }) => (cart.shippingAddress.line1.includes('Box') ? NO_BOXES : undefined)

async function tryBoth(shop, line1 = ADDRESS.line1) {
  const lamp = await shop.addProduct()
  const api = await checkOut(shop, await cartOf(shop, [lamp], { shippingAddress: { ...ADDRESS, line1 } }))
  const visitor = shop.visitor()
  const typed = { ...BUYER, 'shippingAddress.line1': line1 }
  const page = await sendCheckout(visitor, await openCheckout(visitor, lamp), typed)
  return { api, page, held: (await stockOf(shop, lamp))[1] }
}

it('refuses beside the field that a rule names, on the page and in the API', async () => {
  const shop = await shopWith(async () => ({ noBoxes }))
  const { api, page, held } = await tryBoth(shop, 'Box 7')
  const { field, message } = NO_BOXES
  expect(api.body).toMatchObject({ status: 422, code: 'no_po_boxes', rule: 'noBoxes', errors: [{ field, message }] })
  expect(page.text).toContain('id="field-shippingAddress.line1-error">We cannot deliver to a &lt;PO Box&gt;.')
  expect([page.status, held, (await tryBoth(shop)).held]).toEqual([422, 0, 2])
})

it("shows a rule's message even under a code that the page explains by itself", async () => {
  const shop = await shopWith({ reserved: () => ({ code: 'out_of_stock', message: 'Kept for members.' }) })
  const { api, page } = await tryBoth(shop)
  expect([refusalOf(api), page.status]).toEqual([[409, 'out_of_stock'], 409])
  expect(textOf(page)).toContain('Kept for members.')
})

it('lets a rule read through the shop, and refuse by throwing', async () => {
  const shop = await shopWith({
    async once(_attempt, { shop }) {
      if ((await listOrders(shop, { limit: 1 })).data.length > 0) throw refused('sold', 'One order only.')
    },
    note({ cart }) {
      if (cart.note) throw invalid('note', 'No notes.')
    },
  })
  const lamp = await shop.addProduct()
  const noted = await checkOut(shop, await cartOf(shop, [lamp], { note: 'Hello' }))
  expect(noted.body.errors).toEqual([{ field: 'note', message: 'No notes.' }])
  await buy(shop, [lamp])
  expect(refusalOf(await checkOut(shop, await cartOf(shop, [lamp])))).toEqual([409, 'sold'])
})

it('gives a rule the priced cart, as a copy that cannot change the order', async () => {
  const seen = []
  const shop = await shopWith({
    meddle(attempt) {
      seen.push(structuredClone(attempt))
      attempt.cart.shippingAddress.city = 'Elsewhere'
    },
  })
  const order = await buy(shop, [[await shop.addProduct(), 2]])
  expect(seen).toMatchObject([
    { cart: { totals: { total: 2000 } }, customerId: null, paymentMethod: 'manual', placedBy: 'buyer' },
  ])
  expect(order.shippingAddress.city).toBe('Springfield')
})

it.each([
  ['throws', () => () => Promise.reject(new Error('secret detail'))],
  ['hangs', hanging],
  ['answers false', () => () => false],
  ['finds nothing', () => () => found(undefined, 'The list')],
])('places no order, and keeps the form, when a rule %s', async (_name, makeRule) => {
  const { api, page, held } = await tryBoth(await shopWith({ broken: makeRule() }), '9 Typed Lane')
  expect(api.body).toMatchObject({ status: 503, code: 'extension_failed', rule: 'broken' })
  expect([page.status, fieldsOf(page)['shippingAddress.line1'], held]).toEqual([503, '9 Typed Lane', 0])
  expect(textOf(page)).toContain('This order could not be checked, so it was not placed.')
  expect(api.text + page.text).not.toContain('secret detail')
})
