import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import {
  createWebhook,
  deleteWebhook,
  getWebhook,
  listWebhooks,
  testWebhook,
  updateWebhook,
} from '../../services/messaging/webhooks/manage-webhooks'
import { newWebhookSchema, webhookInput, webhookPatch, webhookSchema } from '../../services/messaging/webhooks/schemas'

export const webhooks = apiGroup()
  .openapi(
    route('webhooks:read', {
      method: 'get',
      path: '/',
      summary: 'List webhooks',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(webhookSchema), 'A page of webhooks') },
    }),
    async (c) => c.json(await listWebhooks(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('webhooks:write', {
      method: 'post',
      path: '/',
      summary: 'Subscribe an address to events',
      description: 'The caller must be allowed to read what the events are about.',
      request: { body: jsonBody(webhookInput) },
      responses: { 201: json(newWebhookSchema, 'The new webhook') },
    }),
    async (c) => c.json(await createWebhook(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('webhooks:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a webhook',
      request: { params: idParam },
      responses: { 200: json(webhookSchema, 'The webhook, without its secret') },
    }),
    async (c) => c.json(await getWebhook(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('webhooks:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a webhook, or turn it on or off',
      request: { params: idParam, body: jsonBody(webhookPatch) },
      responses: { 200: json(webhookSchema, 'The changed webhook') },
    }),
    async (c) => c.json(await updateWebhook(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('webhooks:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a webhook and its messages',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteWebhook(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
  .openapi(
    route('webhooks:write', {
      method: 'post',
      path: '/{id}/test',
      summary: 'Send a `webhook.test` event',
      request: { params: idParam },
      responses: { 202: json(webhookSchema, 'The event is queued') },
    }),
    async (c) => c.json(await testWebhook(c.var.shop, c.req.valid('param').id), 202),
  )
