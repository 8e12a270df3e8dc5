// Orders that cross borders, are collected, are entered by staff or are changed afterward.
import assert from 'node:assert/strict'
import { ADDRESS, call, placeOrder } from '../node-api.mjs'
import { AS_GUEST, patch, payInFull } from './basics.mjs'

const MONTREAL = { ...ADDRESS, city: 'Montréal', region: 'QC', postalCode: 'H2X 1Y4', country: 'CA' }
const CHICAGO = { ...ADDRESS, city: 'Chicago', region: 'IL', postalCode: '60601' }
const PARIS = { ...ADDRESS, city: 'Paris', postalCode: '75001', country: 'FR' }
const BERLIN = { ...ADDRESS, city: 'Berlin', postalCode: '10115', country: 'DE' }

const lineOf = (product, quantity = 1) => ({ variantId: product.variants[0].id, quantity })

async function paidOrder(shop, lines, fields) {
  const order = await placeOrder(shop, lines, fields)
  await payInFull(shop, order)
  return order
}

async function sellAbroad(shop, { pot, cup, airmail }) {
  const lines = [lineOf(pot), lineOf(cup, 2)]
  const order = await paidOrder(shop, lines, {
    shippingAddress: MONTREAL,
    shippingMethodId: airmail.id,
    currency: 'CAD',
    metadata: { gift: 'yes' },
  })
  await call(shop, `/orders/${order.id}/refunds`, {
    lines: [{ lineId: order.lines[1].id, quantity: 1 }],
    shipping: true,
  })
  const business = await paidOrder(shop, [lineOf(pot)], { shippingAddress: PARIS, vatId: 'FR40303265045' })
  assert.equal(business.taxExemption, 'reverse_charge')
}

async function sellAsStaff(shop, { course, cup, wholesaler }) {
  const lines = [lineOf(course), { name: 'Gift wrap', unitPrice: 250, quantity: 1 }]
  await call(shop, '/orders', { lines, walkIn: { name: 'Passer-by' }, payment: 'paid', fulfilled: true })
  await call(shop, '/orders', {
    lines: [{ ...lineOf(cup, 6), unitPrice: 900 }],
    customerId: wholesaler.id,
    shippingAddress: BERLIN,
    customShipping: { name: 'Our van', price: 1500 },
    payment: 'paid',
  })
}

async function sellForPickup(shop, { tea, pickup }) {
  await patch(shop, '/settings', { pricesIncludeTax: true })
  const fields = { email: 'ada@example.com', billingAddress: BERLIN, shippingMethodId: pickup.id, discountCode: 'FIVE' }
  const cart = await call(shop, '/carts', { lines: [lineOf(tea, 3)], ...fields })
  const checkout = { expectedTotal: cart.totals.total, paymentMethod: 'manual', language: 'de' }
  const order = await call(shop, `/carts/${cart.id}/checkout`, checkout, AS_GUEST)
  await payInFull(shop, order)
  await call(shop, `/orders/${order.id}/ready-for-pickup`, {})
  await patch(shop, '/settings', { pricesIncludeTax: false })
}

async function sellAndEdit(shop, { cup, pot, airmail }) {
  const order = await paidOrder(shop, [lineOf(cup)], {
    shippingAddress: CHICAGO,
    shippingMethodId: airmail.id,
    note: 'Side door',
  })
  const edit = { lines: [lineOf(cup, 2), lineOf(pot)], note: 'Asked for by phone' }
  const { totals } = await call(shop, `/orders/${order.id}/edits?dryRun=true`, edit)
  await call(shop, `/orders/${order.id}/edits`, { ...edit, expectedTotal: totals.total })
  await payInFull(shop, order)
}

export async function tradeFurther(shop, known) {
  await sellAbroad(shop, known)
  await sellAsStaff(shop, known)
  await sellForPickup(shop, known)
  await sellAndEdit(shop, known)
  // A cart expires, so it is stored but is in no recorded answer.
  const open = { shippingAddress: PARIS, currency: 'CAD', vatId: 'FR40303265045', metadata: { source: 'newsletter' } }
  await call(shop, '/carts', { lines: [lineOf(known.cup)], ...open })
}
