import { expect, it } from 'vitest'
import { inspector } from './inspect.mjs'
import { OWNER } from './seed.mjs'
import { api, mainText, press, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

it('lets staff correct an address, edit the order and hand out a payment link', async () => {
  const addProduct = (name) => api('/products', { name, variants: [{ unitPrice: 5000, unitsInStock: 5 }] })
  const [kite] = [await addProduct('Box kite'), await addProduct('Kite spindle')]
  await api('/tax-rates', { name: 'VAT', country: 'IS', percent: 24 })
  const cart = await api('/carts', {
    lines: [{ variantId: kite.variants[0].id, quantity: 1 }],
    email: 'kit@example.com',
    shippingAddress: { name: 'Kit', line1: '1 Main Street', city: 'Springfield', country: 'US' },
  })
  const order = await api(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
  const visit = await newVisit()
  const { page } = visit
  const { open, inspect } = inspector(visit)
  await signIn(page, '/admin/login', OWNER)

  await open(`/admin/orders/${order.id}/edit`, 'edit')
  await page.getByLabel('Name or SKU').fill('spindle')
  await press(page, 'Find')
  await inspect('edit found')
  await press(page, 'Add Kite spindle')
  await inspect('edit preview')
  await press(page, 'Update order')
  expect(await mainText(page)).toContain('Kite spindle')

  await page.goto(`/admin/orders/${order.id}/details`)
  await page.locator('[name="shippingAddress.country"]').selectOption('IS')
  await page.locator('[name="shippingAddress.postalCode"]').fill('101')
  await press(page, 'Save')
  await inspect('details preview')
  await press(page, 'Save with the new total')
  expect((await api(`/orders/${order.id}`)).taxes).toMatchObject([{ percent: 24 }])

  await page.goto(`/admin/orders/${order.id}/payment-link`)
  await press(page, 'Show the link to copy')
  await inspect('payment link')
  await open(await page.locator('.secret code').innerText(), 'pay')
  expect(await mainText(page)).toContain('to pay')
  expect(visit.faults).toEqual([])
})
