import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { createApiKey, getApiKey, listApiKeys, revokeApiKey } from '../../services/people/staff/api-keys'
import { apiKeyInput, apiKeySchema, newApiKeySchema } from '../../services/people/staff/schemas'

export const apiKeys = apiGroup()
  .openapi(
    route('staff:read', {
      method: 'get',
      path: '/',
      summary: 'List API keys',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(apiKeySchema), 'A page of keys, newest first') },
    }),
    async (c) => c.json(await listApiKeys(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('staff:write', {
      method: 'post',
      path: '/',
      summary: 'Create an API key',
      description: 'It can have only scopes that its creator has.',
      request: { body: jsonBody(apiKeyInput) },
      responses: { 201: json(newApiKeySchema, 'The new key') },
    }),
    async (c) => c.json(await createApiKey(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('staff:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get an API key',
      request: { params: idParam },
      responses: { 200: json(apiKeySchema, 'The key, without its secret') },
    }),
    async (c) => c.json(await getApiKey(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('staff:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Revoke an API key',
      description: 'The caller needs every scope that the key has.',
      request: { params: idParam },
      responses: { 204: { description: 'Revoked' } },
    }),
    async (c) => {
      await revokeApiKey(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
