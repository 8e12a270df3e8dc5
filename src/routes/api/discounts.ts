import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema } from '../../services/core/paging'
import {
  createDiscount,
  deleteDiscount,
  getDiscount,
  listDiscounts,
  updateDiscount,
} from '../../services/sales/rules/discounts'
import { discountInput, discountPatch, discountQuery, discountSchema } from '../../services/sales/rules/schemas'

export const discounts = apiGroup()
  .openapi(
    route('discounts:read', {
      method: 'get',
      path: '/',
      summary: 'List discounts',
      request: { query: discountQuery },
      responses: { 200: json(pageSchema(discountSchema), 'A page of discounts, newest first') },
    }),
    async (c) => c.json(await listDiscounts(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('discounts:write', {
      method: 'post',
      path: '/',
      summary: 'Create a discount',
      request: { body: jsonBody(discountInput) },
      responses: { 201: json(discountSchema, 'The new discount') },
    }),
    async (c) => c.json(await createDiscount(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('discounts:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a discount',
      request: { params: idParam },
      responses: { 200: json(discountSchema, 'The discount') },
    }),
    async (c) => c.json(await getDiscount(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('discounts:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a discount',
      request: { params: idParam, body: jsonBody(discountPatch) },
      responses: { 200: json(discountSchema, 'The changed discount') },
    }),
    async (c) => c.json(await updateDiscount(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('discounts:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a discount',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteDiscount(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
