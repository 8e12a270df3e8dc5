import { allow } from '../../http/access'
import { group } from '../../http/context'
import { canSend } from '../../services/core/outbox'
import { listOrderEmails, resendOrderEmail } from '../../services/messaging/email/resend-order-email'
import { OrderEmailsPage } from '../../views/admin/orders/emails'
import { press } from './handlers'

/** Under `/admin/orders`. */
export const orderEmails = group()
  .get('/:id/emails', allow('orders:read'), async (c) => {
    const { shop } = c.var
    const { order, emails } = await listOrderEmails(shop, c.req.param('id'))
    const page = <OrderEmailsPage order={order} emails={emails} sendsEmail={canSend(shop, 'email')} />
    return c.render(page, { title: `Emails of order #${order.number}` })
  })
  .post('/:id/emails/:emailId/resend', allow('orders:write'), (c) => {
    const { shop } = c.var
    const { id, emailId } = c.req.param()
    return press(c, () => resendOrderEmail(shop, id, emailId), {
      message: 'The email is queued to be sent again.',
      from: shop.paths.admin('orders', id, 'emails'),
      to: shop.paths.admin('orders', id),
    })
  })
