import { shownNumber } from '../../domain/sales/imported-orders'
import { cartKeyOf, showCartCount } from '../../http/cart-cookies'
import { type Context, clientOf, group } from '../../http/context'
import { anyShopper } from '../../http/customer-session'
import { submit } from '../../http/forms'
import { renderInvoice } from '../../http/invoice'
import { offerPayments } from '../../http/offer-payments'
import { readChosenLines } from '../../http/read-lines'
import { languageOf, wording } from '../../http/render'
import { orderDocuments } from '../../services/sales/books/stored-document'
import { cartRead } from '../../services/sales/cart/get-cart'
import { findFilledCart } from '../../services/sales/cart/keep-available'
import { type Buyer, getOwnOrder } from '../../services/sales/orders/get-order'
import { cancelOwnOrder } from '../../services/sales/orders/withdraw-order'
import { turnBack } from '../../services/sales/payments/come-back'
import { resumePayment } from '../../services/sales/payments/start-payment'
import { returnInput } from '../../services/sales/returns/schemas'
import { askableLines, requestReturn } from '../../services/sales/returns/start-return'
import type { FormState } from '../../views/components/form-state'
import { OrderPage } from '../../views/shop/buying/order-page'
import { ReturnRequestPage } from '../../views/shop/buying/returns'
import { documents } from './documents'

function buyerOf(c: Context): Buyer {
  return { token: c.req.query('token'), customerId: c.var.customer?.id }
}

function orderPath(c: Context, id: string): string {
  return c.var.shop.paths.to(`/orders/${encodeURIComponent(id)}`, { token: c.req.query('token') })
}

async function showReturnForm(c: Context, id: string, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const order = await getOwnOrder(shop, id, buyerOf(c))
  const lines = askableLines(order, await shop.settings(), shop.now())
  const page = <ReturnRequestPage order={order} lines={lines} token={c.req.query('token')} form={form} />
  return c.render(page, { title: (await wording(c)).order.returns.ask, noIndex: true })
}

export const orders = group()
  .route('/', documents)
  .get('/:id', anyShopper, async (c) => {
    const { shop } = c.var
    const loadCart = shop.db.alongside(cartRead(shop, await cartKeyOf(c)))
    const loadDocuments = shop.db.alongside(orderDocuments(c.req.param('id')))
    const order = await getOwnOrder(shop, c.req.param('id'), buyerOf(c))
    const cart = await loadCart()
    showCartCount(c, cart)
    const offered = await offerPayments(c)
    const payment = offered.find(({ id }) => id === order.paymentMethod)
    const canAskForReturn = askableLines(order, await shop.settings(), shop.now()).length > 0
    const page = (
      <OrderPage
        order={order}
        payment={payment}
        token={c.req.query('token')}
        cart={cart}
        documents={await loadDocuments()}
        canAskForReturn={canAskForReturn}
        canPayOnline={offered.some(({ id }) => id !== 'manual')}
      />
    )
    return c.render(page, { title: (await wording(c)).order.title(shownNumber(order)), noIndex: true })
  })
  // Where the payment page's own way back leads.
  .get('/:id/back', anyShopper, async (c) => {
    const { shop } = c.var
    const [id, cart] = [c.req.param('id'), await findFilledCart(shop, await cartKeyOf(c))]
    const storefront = await turnBack(shop, id, buyerOf(c))
    if (storefront) return c.redirect(storefront, 303)
    return c.redirect(cart?.unpaidOrder?.id === id ? shop.paths.to('/checkout') : orderPath(c, id), 303)
  })
  .post('/:id/cancel', anyShopper, (c) => {
    const id = c.req.param('id')
    return submit(c, {
      act: () => cancelOwnOrder(c.var.shop, id, buyerOf(c)),
      repeatable: true,
      done: () => c.redirect(orderPath(c, id), 303),
      again: orderPath(c, id),
    })
  })
  .get('/:id/returns', anyShopper, (c) => showReturnForm(c, c.req.param('id')))
  .post('/:id/returns', anyShopper, (c) => {
    const id = c.req.param('id')
    return submit(c, {
      schema: returnInput,
      read: (form) => ({ lines: readChosenLines(form), reason: form.raw('reason') }),
      act: (input) => requestReturn(c.var.shop, id, buyerOf(c), input),
      done: () => c.redirect(orderPath(c, id), 303),
      again: (form) => showReturnForm(c, id, form),
    })
  })
  .get('/:id/invoice', anyShopper, async (c) => {
    const order = await getOwnOrder(c.var.shop, c.req.param('id'), buyerOf(c))
    return renderInvoice(c, order, orderPath(c, order.id), await languageOf(c))
  })
  .post('/:id/pay', anyShopper, (c) => {
    const id = c.req.param('id')
    return submit(c, {
      act: () => resumePayment(c.var.shop, id, buyerOf(c), clientOf(c)),
      repeatable: true,
      done: ({ paymentUrl }) => c.redirect(paymentUrl ?? orderPath(c, id), 303),
      again: orderPath(c, id),
    })
  })
