import { ADDRESS } from './buying'
import { newShop } from './shop'

export const to = (country, fields = {}) => ({ shippingAddress: { ...ADDRESS, country, ...fields } })

/** `[name, tax]` for each tax of a cart, an order or a document. */
export const taxesOf = ({ taxes }) => taxes.map(({ name, tax }) => [name, tax])

export async function taxReport(shop) {
  return (await shop.api.get('/reports/taxes')).body.data.map(({ country, name, net, tax }) => [
    country,
    name,
    net,
    tax,
  ])
}

export async function documentsOf(shop, order) {
  return (await shop.api.get(`/orders/${order.id}/documents`)).body.data
}

/** Gives the one method that a new shop has a price. */
export async function chargeShipping(shop, fields) {
  const [method] = await shop.listAll('/shipping-methods')
  await shop.api.patch(`/shipping-methods/${method.id}`, fields)
}

export function refundAll(shop, order) {
  const lines = order.lines.map(({ id, quantity }) => ({ lineId: id, quantity }))
  return shop.create(`/orders/${order.id}/refunds`, { lines, shipping: order.totals.shipping > 0 })
}

/** Its prices include 19%. France has 20%. */
export async function germanShop(settings = {}, variables = {}) {
  const shop = await newShop(variables)
  await shop.api.patch('/settings', {
    country: 'DE',
    currency: 'EUR',
    pricesIncludeTax: true,
    taxId: 'DE123456789',
    ...settings,
  })
  await shop.create('/tax-rates', { name: 'USt', country: 'DE', percent: 19 })
  await shop.create('/tax-rates', { name: 'TVA', country: 'FR', percent: 20 })
  return { shop, chair: await shop.addProduct({ name: 'Chair', unitPrice: 11_900 }) }
}
