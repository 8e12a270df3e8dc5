import { expect, it } from 'vitest'
import { OWNER } from './seed.mjs'
import { api, DESKTOP, fill, mainText, PHONE, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

async function deliveredSweater() {
  const size = (Size) => ({ options: { Size }, unitPrice: 4000, unitsInStock: 5 })
  const { variants } = await api('/products', { name: 'Sweater', variants: [size('S'), size('M')] })
  const cart = await api('/carts', {
    lines: [{ variantId: variants[0].id, quantity: 2 }],
    email: 'grace@example.com',
    shippingAddress: { name: 'Grace', line1: 'Ring 1', city: 'Köln', postalCode: '50667', country: 'DE' },
  })
  const order = await api(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
  await api(`/orders/${order.id}/payments`, { amount: order.totals.total })
  await api(`/orders/${order.id}/fulfillments`, {})
  return order
}

it('exchanges an item for another size, without JavaScript', async () => {
  const { id, token } = await deliveredSweater()
  const { page: buyer } = await newVisit({ ...PHONE, javaScriptEnabled: false })
  await buyer.goto(`/orders/${id}?token=${token}`)
  await press(buyer, 'Return items', 'link')
  await fill(buyer, { Reason: 'Too small. Please send an M.' })
  await press(buyer, 'Request the return')

  const { page, faults } = await newVisit({ ...DESKTOP, javaScriptEnabled: false })
  await signIn(page, `/admin/orders/${id}`, OWNER)
  await press(page, 'Approve', 'link')
  await fill(page, { 'Instructions for the buyer': 'Send it to our workshop.' })
  await press(page, 'Approve the return')
  await press(page, 'Receive items', 'link')
  await press(page, 'Receive items')
  await press(page, 'Send a replacement', 'link')
  await page.getByLabel('Send', { exact: true }).selectOption({ index: 1 })
  await press(page, 'Review the exchange')
  expect(await mainText(page)).toContain('nothing to pay')
  await press(page, 'Add the replacement')

  await buyer.reload()
  expect(await mainText(buyer)).toMatch(/In exchange you get: 1 × Sweater . M/)
  expect(faults).toEqual([])
})
