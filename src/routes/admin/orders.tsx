import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { filledQuery, submit } from '../../http/forms'
import { renderInvoice } from '../../http/invoice'
import { getOrder } from '../../services/orders/get-order'
import { listOrders } from '../../services/orders/list-orders'
import { noteInput, orderQuery } from '../../services/orders/schemas'
import { addNote, timelineRead } from '../../services/orders/timeline'
import { ORDER_VIEWS } from '../../services/reports/load-dashboard'
import { OrderPage } from '../../views/admin/orders/detail'
import { OrderListPage } from '../../views/admin/orders/list'
import type { FormState } from '../../views/components/form-state'
import { listQuery } from './handlers'

async function showOrder(c: Context, id: string, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const timeline = shop.db.alongside(timelineRead(id))
  const order = await getOrder(shop, id)
  return c.render(<OrderPage order={order} timeline={await timeline()} form={form} />, {
    title: `Order #${order.number}`,
  })
}

export const orders = group()
  .get('/', allow('orders:read'), async (c) => {
    const [, view] = Object.entries(ORDER_VIEWS).find(([name]) => name === c.req.query('view')) ?? []
    const page = await listOrders(c.var.shop, listQuery(c, orderQuery, { ...view, ...filledQuery(c) }))
    return c.render(<OrderListPage page={page} />, { title: 'Orders' })
  })
  .get('/:id', allow('orders:read'), (c) => showOrder(c, c.req.param('id')))
  .get('/:id/invoice', allow('orders:read'), async (c) => {
    const order = await getOrder(c.var.shop, c.req.param('id'))
    return renderInvoice(c, order, c.var.shop.paths.admin('orders', order.id), 'en')
  })
  .post('/:id/notes', allow('orders:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return submit(c, {
      schema: noteInput,
      read: (form) => ({ note: form.raw('note') }),
      act: (input) => addNote(shop, id, input),
      done: () => redirectWithFlash(c, shop.paths.admin('orders', id), 'The note was added.'),
      again: (form) => showOrder(c, id, form),
    })
  })
