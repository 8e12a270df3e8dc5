import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { filledQuery, submit } from '../../http/forms'
import { renderInvoice } from '../../http/invoice'
import { customFields } from '../../services/core/metadata'
import { orderDocuments } from '../../services/sales/books/stored-document'
import { getOrder } from '../../services/sales/orders/get-order'
import { isAnyRefundOwed, listOrders } from '../../services/sales/orders/list-orders'
import { ORDER_VIEWS, orderSearchQuery } from '../../services/sales/orders/order-query'
import { noteInput, orderPatch } from '../../services/sales/orders/schemas'
import { addNote, timelineRead } from '../../services/sales/orders/timeline'
import { updateOrder } from '../../services/sales/orders/update-order'
import { dropHeldRefund, sendHeldRefund } from '../../services/sales/payments/held-refunds'
import { problemPage } from '../../services/sales/payments/payment-problems'
import { DocumentsPanel } from '../../views/admin/documents'
import { OrderFields } from '../../views/admin/order-fields'
import { OrderPage } from '../../views/admin/orders/detail'
import { OrderListPage } from '../../views/admin/orders/list'
import type { FormState } from '../../views/components/form-state'
import { readCustomFields } from './custom-fields'
import { press, validListQuery } from './handlers'

async function showOrder(
  c: Context,
  id: string,
  forms: { note?: FormState; fields?: FormState } = {},
): Promise<Response> {
  const { shop } = c.var
  const timeline = shop.db.alongside(timelineRead(id))
  const problems = shop.db.alongside(problemPage({ status: 'open', orderId: id, limit: 50 }))
  const documents = shop.db.alongside(orderDocuments(id))
  const order = await getOrder(shop, id)
  const aside = [
    <DocumentsPanel order={order} documents={await documents()} />,
    <OrderFields order={order} fields={await customFields(shop, 'order')} form={forms.fields} />,
  ]
  return c.render(
    <OrderPage
      order={order}
      timeline={await timeline()}
      problems={(await problems()).data}
      form={forms.note}
      aside={aside}
    />,
    {
      title: `Order ${order.imported?.name ?? `#${order.number}`}`,
    },
  )
}

function viewFilters(c: Context): object {
  const [, view] = Object.entries(ORDER_VIEWS).find(([name]) => name === c.req.query('view')) ?? []
  return { ...view, ...filledQuery(c) }
}

export const orders = group()
  .get('/', allow('orders:read'), validListQuery(orderSearchQuery, viewFilters), async (c) => {
    const { shop } = c.var
    const owesRefunds = shop.db.alongside(isAnyRefundOwed())
    const page = await listOrders(shop, c.req.valid('query'))
    return c.render(<OrderListPage page={page} owesRefunds={await owesRefunds()} />, { title: 'Orders' })
  })
  .get('/:id', allow('orders:read'), (c) => showOrder(c, c.req.param('id')))
  .get('/:id/invoice', allow('orders:read'), async (c) => {
    const order = await getOrder(c.var.shop, c.req.param('id'))
    return renderInvoice(c, order, c.var.shop.paths.admin('orders', order.id), 'en')
  })
  .post('/:id/refunds/:refundId/send', allow('orders:write'), (c) => {
    const { id, refundId } = c.req.param()
    return press(c, () => sendHeldRefund(c.var.shop, id, refundId), {
      message: 'The refund is on its way. This page will show the outcome.',
      from: c.var.shop.paths.admin('orders', id),
    })
  })
  .post('/:id/refunds/:refundId/drop', allow('orders:write'), (c) => {
    const { id, refundId } = c.req.param()
    return press(c, () => dropHeldRefund(c.var.shop, id, refundId), {
      message: 'The refund was dropped.',
      from: c.var.shop.paths.admin('orders', id),
    })
  })
  .post('/:id/notes', allow('orders:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return submit(c, {
      schema: noteInput,
      read: (form) => ({ note: form.raw('note') }),
      act: (input) => addNote(shop, id, input),
      done: () => redirectWithFlash(c, shop.paths.admin('orders', id), 'The note was added.'),
      again: (note) => showOrder(c, id, { note }),
    })
  })
  .post('/:id/fields', allow('orders:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return submit(c, {
      schema: orderPatch,
      read: async (form) => ({ metadata: await readCustomFields(form, shop, 'order') }),
      act: (patch) => updateOrder(shop, id, patch),
      done: () => redirectWithFlash(c, shop.paths.admin('orders', id), 'The order was saved.'),
      again: (fields) => showOrder(c, id, { fields }),
    })
  })
