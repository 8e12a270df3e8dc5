import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema } from '../../services/core/paging'
import {
  createRedirect,
  deleteRedirect,
  getRedirect,
  listRedirects,
  updateRedirect,
} from '../../services/storefront/redirects/edit-redirects'
import { redirectInput, redirectQuery, redirectSchema } from '../../services/storefront/redirects/schemas'

export const redirects = apiGroup()
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/',
      summary: 'List redirects',
      request: { query: redirectQuery },
      responses: { 200: json(pageSchema(redirectSchema), 'A page of redirects, in the order of their paths') },
    }),
    async (c) => c.json(await listRedirects(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'post',
      path: '/',
      summary: 'Create a redirect',
      request: { body: jsonBody(redirectInput) },
      responses: { 201: json(redirectSchema, 'The new redirect') },
    }),
    async (c) => c.json(await createRedirect(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a redirect',
      request: { params: idParam },
      responses: { 200: json(redirectSchema, 'The redirect') },
    }),
    async (c) => c.json(await getRedirect(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a redirect',
      request: { params: idParam, body: jsonBody(redirectInput.partial()) },
      responses: { 200: json(redirectSchema, 'The changed redirect') },
    }),
    async (c) => c.json(await updateRedirect(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a redirect',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteRedirect(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
