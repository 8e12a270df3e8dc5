import { z } from 'zod'
import { apiGroup, deleted, idParam, json, route } from '../../http/api'
import { pageSchema } from '../../services/core/paging'
import { getMessage, listMessages } from '../../services/messaging/outbox/list-messages'
import { discardMessage, resendFailedMessages, resendMessage } from '../../services/messaging/outbox/resend-messages'
import { outboxMessageSchema, outboxQuery } from '../../services/messaging/outbox/schemas'

export const outbox = apiGroup()
  .openapi(
    route('outbox:read', {
      method: 'get',
      path: '/',
      summary: 'List emails, webhook events and calls to payment providers',
      request: { query: outboxQuery },
      responses: { 200: json(pageSchema(outboxMessageSchema), 'A page of messages, newest first') },
    }),
    async (c) => c.json(await listMessages(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('outbox:write', {
      method: 'post',
      path: '/resend',
      summary: 'Send every failed message again',
      responses: { 202: json(z.object({ queued: z.int() }), 'How many were queued') },
    }),
    async (c) => c.json(await resendFailedMessages(c.var.shop), 202),
  )
  .openapi(
    route('outbox:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a message',
      request: { params: idParam },
      responses: { 200: json(outboxMessageSchema, 'The message, without its content') },
    }),
    async (c) => c.json(await getMessage(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('outbox:write', {
      method: 'post',
      path: '/{id}/resend',
      summary: 'Send a message again, now',
      request: { params: idParam },
      responses: { 202: json(outboxMessageSchema, 'The queued message') },
    }),
    async (c) => c.json(await resendMessage(c.var.shop, c.req.valid('param').id), 202),
  )
  .openapi(
    route('outbox:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Discard a message',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await discardMessage(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
