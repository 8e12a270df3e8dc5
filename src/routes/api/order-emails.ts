import { z } from 'zod'
import { apiGroup, idParam, json, route } from '../../http/api'
import { pageOf, pageSchema, pagingSchema } from '../../services/core/paging'
import { listOrderEmails, orderEmailSchema, resendOrderEmail } from '../../services/messaging/email/resend-order-email'

export const orderEmails = apiGroup()
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/{id}/emails',
      summary: "List an order's emails to its buyer",
      request: { params: idParam, query: pagingSchema },
      responses: { 200: json(pageSchema(orderEmailSchema), 'What can be sent again, oldest first') },
    }),
    async (c) => {
      const { emails } = await listOrderEmails(c.var.shop, c.req.valid('param').id)
      return c.json(pageOf(emails, c.req.valid('query')), 200)
    },
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/emails/{emailId}/resend',
      summary: "Send one of an order's emails again",
      description: "It goes to the order's present address. Refusal: `no_email_address`.",
      request: { params: idParam.extend({ emailId: z.string().meta({ example: 'order_confirmation' }) }) },
      responses: { 200: json(orderEmailSchema, 'The email, which is now queued') },
    }),
    async (c) => c.json(await resendOrderEmail(c.var.shop, c.req.valid('param').id, c.req.valid('param').emailId), 200),
  )
