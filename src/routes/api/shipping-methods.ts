import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { shippingMethodInput, shippingMethodPatch, shippingMethodSchema } from '../../services/sales/rules/schemas'
import {
  createShippingMethod,
  deleteShippingMethod,
  getShippingMethod,
  listShippingMethods,
  updateShippingMethod,
} from '../../services/sales/rules/shipping-methods'

export const shippingMethods = apiGroup()
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/',
      summary: 'List shipping methods',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(shippingMethodSchema), 'A page of shipping methods, newest first') },
    }),
    async (c) => c.json(await listShippingMethods(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'post',
      path: '/',
      summary: 'Create a shipping method',
      request: { body: jsonBody(shippingMethodInput) },
      responses: { 201: json(shippingMethodSchema, 'The new shipping method') },
    }),
    async (c) => c.json(await createShippingMethod(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a shipping method',
      request: { params: idParam },
      responses: { 200: json(shippingMethodSchema, 'The shipping method') },
    }),
    async (c) => c.json(await getShippingMethod(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a shipping method',
      request: { params: idParam, body: jsonBody(shippingMethodPatch) },
      responses: { 200: json(shippingMethodSchema, 'The changed shipping method') },
    }),
    async (c) => c.json(await updateShippingMethod(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a shipping method',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteShippingMethod(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
