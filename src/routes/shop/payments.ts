import { allow } from '../../http/access'
import { group } from '../../http/context'
import { settleOnReturn } from '../../services/sales/payments/come-back'
import { receiveEvent } from '../../services/sales/payments/receive-event'
import { paymentLink } from './payment-link'

export const payments = group()
  .route('/orders', paymentLink)
  .post('/webhooks/:provider', allow('public'), async (c) => {
    const request = { body: await c.req.text(), headers: c.req.raw.headers, url: c.req.url }
    await receiveEvent(c.var.shop, c.req.param('provider'), request)
    return c.json({ received: true })
  })
  .get('/orders/:id/return', allow('public'), async (c) => {
    const { shop } = c.var
    const [id, token] = [c.req.param('id'), c.req.query('token')]
    const storefront = await settleOnReturn(shop, id, { token })
    return c.redirect(storefront ?? shop.paths.to(`/orders/${id}`, { token }), 303)
  })
