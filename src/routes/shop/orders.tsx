import { type Context, group } from '../../http/context'
import { anyShopper } from '../../http/customer-session'
import { renderInvoice } from '../../http/invoice'
import { languageOf, wording } from '../../http/render'
import { getOwnOrder } from '../../services/orders/get-order'
import type { PlacedOrder } from '../../services/orders/schemas'
import { OrderPage } from '../../views/shop/buying/order-page'

function ownOrder(c: Context): Promise<PlacedOrder> {
  const access = { token: c.req.query('token'), customerId: c.var.customer?.id }
  return getOwnOrder(c.var.shop, c.req.param('id') ?? '', access)
}

export const orders = group()
  .get('/:id', anyShopper, async (c) => {
    const order = await ownOrder(c)
    const title = (await wording(c)).order.title(order.number)
    return c.render(<OrderPage order={order} token={c.req.query('token')} />, { title, noIndex: true })
  })
  .get('/:id/invoice', anyShopper, async (c) => {
    const order = await ownOrder(c)
    const back = c.var.shop.paths.to(`/orders/${order.id}`, { token: c.req.query('token') })
    return renderInvoice(c, order, back, await languageOf(c))
  })
