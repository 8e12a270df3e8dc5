import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import {
  createAutomaticDiscount,
  deleteAutomaticDiscount,
  getAutomaticDiscount,
  listAutomaticDiscounts,
  updateAutomaticDiscount,
} from '../../services/sales/rules/automatic-discounts'
import {
  automaticDiscountInput,
  automaticDiscountPatch,
  automaticDiscountSchema,
} from '../../services/sales/rules/schemas'

export const automaticDiscounts = apiGroup()
  .openapi(
    route('discounts:read', {
      method: 'get',
      path: '/',
      summary: 'List automatic discounts',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(automaticDiscountSchema), 'A page of automatic discounts, newest first') },
    }),
    async (c) => c.json(await listAutomaticDiscounts(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('discounts:write', {
      method: 'post',
      path: '/',
      summary: 'Create an automatic discount',
      request: { body: jsonBody(automaticDiscountInput) },
      responses: { 201: json(automaticDiscountSchema, 'The new discount') },
    }),
    async (c) => c.json(await createAutomaticDiscount(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('discounts:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get an automatic discount',
      request: { params: idParam },
      responses: { 200: json(automaticDiscountSchema, 'The discount') },
    }),
    async (c) => c.json(await getAutomaticDiscount(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('discounts:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change an automatic discount',
      request: { params: idParam, body: jsonBody(automaticDiscountPatch) },
      responses: { 200: json(automaticDiscountSchema, 'The changed discount') },
    }),
    async (c) => c.json(await updateAutomaticDiscount(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('discounts:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete an automatic discount',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteAutomaticDiscount(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
