import { allow } from '../../http/access'
import { group } from '../../http/context'
import { receiveStripeEvent } from '../../services/sales/payments/receive-event'
import { settleOnReturn } from '../../services/sales/payments/settle-session'

export const payments = group()
  .post('/webhooks/stripe', allow('public'), async (c) => {
    await receiveStripeEvent(c.var.shop, await c.req.text(), c.req.header('Stripe-Signature') ?? '')
    return c.json({ received: true })
  })
  .get('/orders/:id/return', allow('public'), async (c) => {
    const { shop } = c.var
    const [id, token] = [c.req.param('id'), c.req.query('token')]
    await settleOnReturn(shop, id, { token })
    return c.redirect(shop.paths.to(`/orders/${id}`, { token }), 303)
  })
