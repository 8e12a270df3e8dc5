// For the API's operations that succeed only on an order or a cart in one state, a request that does.
import { settled } from './backups'
import { buy, buyAndPay, cartOf, checkOut, linesOf } from './buying'

const onUnpaidOrder = (send) => async (shop, product) => send(shop.api, await buy(shop, [product]), product)

/** A buyer asks for a return, which staff take through `steps`. The last one's reply is given. */
const afterReturn =
  (...steps) =>
  async (shop, product) => {
    const { id, token, lines } = await buyAndPay(shop, [product])
    await shop.create(`/orders/${id}/fulfillments`, {})
    const asked = { lines: [{ lineId: lines[0].id, quantity: 1 }], reason: 'Too dim' }
    let reply = await shop.guest.post(`/orders/${id}/returns?token=${token}`, asked)
    const path = `/orders/${id}/returns/${reply.body.id}`
    for (const step of steps) {
      reply = await (step === 'read'
        ? shop.api.get(path)
        : shop.api.post(`${path}/${step}`, step === 'decline' ? { reason: 'Used' } : {}))
    }
    return reply
  }

const RETURN = '/orders/{id}/returns/{returnId}'

const onKeptBackup = (send) => async (shop) => {
  const path = `/backup/kept/${(await shop.create('/backup/kept')).id}`
  await settled(shop, path)
  return send(shop.api, path)
}

export const PREPARED_REQUESTS = {
  'GET /backup/kept/{id}': onKeptBackup((api, path) => api.get(path)),
  'GET /backup/kept/{id}/file': onKeptBackup((api, path) => api.get(`${path}/file`)),
  'GET /backup/kept/{id}/parts/{part}': onKeptBackup((api, path) => api.get(`${path}/parts/1`)),
  'DELETE /backup/kept/{id}': onKeptBackup((api, path) => api.delete(path)),
  'PATCH /products/{id}/options': async (shop, { id }) => {
    await shop.create(`/products/${id}/options`, { name: 'Hue', values: ['Red'] })
    return shop.api.patch(`/products/${id}/options`, { name: 'Hue', newName: null })
  },
  'POST /carts/{id}/checkout': async (shop, product) => checkOut(shop, await cartOf(shop, [product])),
  'POST /orders': (shop, product) =>
    shop.api.post('/orders', { lines: [...linesOf([product]), { name: 'Wrap', quantity: 1, unitPrice: 5 }] }),
  'POST /orders/{id}/edits': onUnpaidOrder((api, { id, totals }, product) =>
    api.post(`/orders/${id}/edits`, { lines: linesOf([[product, 2]]), expectedTotal: 2 * totals.total }),
  ),
  'POST /orders/{id}/payment-links': onUnpaidOrder((api, { id }) => api.post(`/orders/${id}/payment-links`, {})),
  'POST /orders/{id}/ready-for-pickup': async (shop, product) => {
    const { id } = await shop.create('/shipping-methods', {
      name: 'Pickup',
      price: 0,
      pickup: true,
      pickupAddress: '5 Dock Road',
      pickupRegion: 'NY',
    })
    const order = await checkOut(shop, await cartOf(shop, [product], { shippingMethodId: id }))
    return shop.api.post(`/orders/${order.body.id}/ready-for-pickup`)
  },
  'GET /orders/packing-slips': onUnpaidOrder((api, { id }) => api.get(`/orders/packing-slips?ids=${id}`)),
  'GET /orders/pick-list': onUnpaidOrder((api, { id }) => api.get(`/orders/pick-list?ids=${id}`)),
  'POST /orders/{id}/returns': afterReturn(),
  [`GET ${RETURN}`]: afterReturn('read'),
  [`POST ${RETURN}/approve`]: afterReturn('approve'),
  [`POST ${RETURN}/decline`]: afterReturn('decline'),
  [`POST ${RETURN}/cancel`]: afterReturn('approve', 'cancel'),
  [`POST ${RETURN}/receive`]: afterReturn('receive'),
  [`POST ${RETURN}/refund`]: afterReturn('receive', 'refund'),
  [`POST ${RETURN}/replace`]: afterReturn('receive', 'replace'),
}
