import { isAwaitingBank } from '../../domain/sales/card-payment'
import { type Context, clientOf, group } from '../../http/context'
import { anyShopper } from '../../http/customer-session'
import { submit } from '../../http/forms'
import { offerPayments } from '../../http/offer-payments'
import { wording } from '../../http/render'
import { languageOf } from '../../http/visitor-language'
import { guaranteeNotices, noticeIn } from '../../services/catalog/images/guarantee-notices'
import { type Buyer, getOwnOrder } from '../../services/sales/orders/get-order'
import { returnAddressesInput } from '../../services/sales/payments/fields'
import { resumePayment } from '../../services/sales/payments/start-payment'
import { policyPages } from '../../services/storefront/pages/policy-pages'
import { PaymentLinkPage } from '../../views/shop/buying/payment-link-page'

const buyerOf = (c: Context): Buyer => ({ token: c.req.query('token'), customerId: c.var.customer?.id })

function pathOf(c: Context, id: string, page = ''): string {
  return c.var.shop.paths.to(`/orders/${encodeURIComponent(id)}${page}`, { token: c.req.query('token') })
}

export const paymentLink = group()
  .get('/:id/payment', anyShopper, async (c) => {
    const policies = c.var.shop.db.alongside(policyPages())
    const guarantee = c.var.shop.db.alongside(guaranteeNotices(c.var.shop))
    const order = await getOwnOrder(c.var.shop, c.req.param('id'), buyerOf(c))
    if (order.amountDue === 0 || isAwaitingBank(order)) return c.redirect(pathOf(c, order.id), 303)
    const page = (
      <PaymentLinkPage
        order={order}
        policies={await policies()}
        guarantee={noticeIn(await guarantee(), await languageOf(c))}
        choices={await offerPayments(c)}
        token={c.req.query('token')}
      />
    )
    return c.render(page, { title: (await wording(c)).order.title(order.number), noIndex: true })
  })
  .post('/:id/payment', anyShopper, (c) => {
    const id = c.req.param('id')
    return submit(c, {
      schema: returnAddressesInput,
      read: (form) => ({ paymentMethod: form.text('paymentMethod') }),
      act: (input) => resumePayment(c.var.shop, id, { ...buyerOf(c), ...input }, clientOf(c)),
      repeatable: true,
      done: ({ paymentUrl }) => c.redirect(paymentUrl ?? pathOf(c, id), 303),
      again: pathOf(c, id, '/payment'),
    })
  })
