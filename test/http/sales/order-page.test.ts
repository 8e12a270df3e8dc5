import { expect, it } from 'vitest'
import { buy, buyAndPay } from '../../support/buying'
import { newShop, travel } from '../../support/shop'
import { addToCart, buyInShop, registered, textOf } from '../../support/shopper'

const pageOf = (shop, { id, token }, part = '') => shop.visitor().get(`/orders/${id}${part}?token=${token}`)

it.each(['', '/invoice'])("opens /orders/{id}%s with the order's token only", async (part) => {
  const shop = await newShop()
  const lamp = await shop.addProduct()
  const [mine, theirs] = [await buy(shop, [lamp]), await buy(shop, [lamp])]
  const replies = await Promise.all(
    [mine.token, theirs.token, ''].map((token) => pageOf(shop, { ...mine, token }, part)),
  )
  expect(replies.map(({ status }) => status)).toEqual([200, 404, 404])
  expect(replies[0].headers.get('Cache-Control')).toBe('no-store')
})

it("shows tracking and refunds, but not the staff's notes", async () => {
  const shop = await newShop()
  const order = await buyAndPay(shop, [[await shop.addProduct(), 2]])
  const parcel = { lines: [{ lineId: order.lines[0].id, quantity: 1 }], carrier: 'Post', trackingNumber: 'ZX81' }
  await shop.create(`/orders/${order.id}/fulfillments`, parcel)
  await shop.create(`/orders/${order.id}/refunds`, { amount: 300, note: 'A difficult buyer' })
  const text = textOf(await pageOf(shop, order))
  expect(text).toMatch(/Partly refunded Partly shipped.*1 × Lamp Post · Tracking number: ZX81.*Refunded \$3\.00/)
  expect(text).not.toMatch(/difficult|to pay/)
})

it('stops asking for payment once the hold has run out', async () => {
  const shop = await newShop()
  const order = await buy(shop, [await shop.addProduct()])
  travel({ days: 8 })
  await shop.runAlarm()
  const text = textOf(await pageOf(shop, order))
  expect(text).toContain('canceled because no payment arrived')
  expect(text).not.toContain('to pay')
})

it('prints an invoice with the seller and the tax at each rate', async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { pricesIncludeTax: true, taxId: 'DE123' })
  await shop.create('/tax-rates', { name: 'VAT', country: 'US', percent: 20 })
  await shop.create('/tax-rates', { name: 'Low VAT', country: 'US', taxClass: 'books', percent: 10 })
  await shop.create('/discounts', { code: 'FIVE', type: 'fixed', amount: 500 })
  const items = [await shop.addProduct({ unitPrice: 2000 }), [await shop.addProduct({ taxClass: 'books' }), 2]]
  const text = textOf(await pageOf(shop, await buy(shop, items, { discountCode: 'FIVE' }), '/invoice'))
  expect(text).toMatch(/Pro forma invoice.*Order #1001.*Tax ID: DE123.*Discount \(FIVE\) −\$5\.00.*Total \$35\.00/)
  expect(text).toContain('VAT 20% $14.58 $2.92')
  expect(text).toContain('Low VAT 10% $15.91 $1.59')
})

it('keeps typed markup as text, and every address under BASE_PATH', async () => {
  const markup = '"><b id=typed>'
  const shop = await newShop({ BASE_PATH: '/webstore' })
  const lamp = await shop.addProduct({ name: markup, sku: markup })
  const ada = await registered(shop, 'ada@example.com', markup)
  const typed = { 'shippingAddress.name': markup, 'shippingAddress.line1': markup, note: markup }
  const order = await buyInShop(ada, lamp, typed)
  await addToCart(ada, lamp)
  const others = ['/cart', '/checkout', '/customers/account', '/customers/account/details']
  for (const path of [order, `${order}/invoice`, ...others.map((path) => `/webstore${path}`)]) {
    const { text } = await ada.get(path)
    expect(text, path).toContain('&lt;b id=typed&gt;')
    expect(text, path).not.toContain('<b id=typed>')
    expect(text.match(/(?:href|action|src)="\/(?!webstore[/"])[^"]*/g), path).toBeNull()
  }
})
