import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { saleInput, salePatch, saleSchema } from '../../services/sales/rules/sale-schemas'
import { createSale, deleteSale, endSale, getSale, listSales, updateSale } from '../../services/sales/rules/sales'

export const sales = apiGroup()
  .openapi(
    route('catalog:read', {
      method: 'get',
      path: '/',
      summary: 'List sales',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(saleSchema), 'A page of sales, newest first') },
    }),
    async (c) => c.json(await listSales(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/',
      summary: 'Create a sale',
      request: { body: jsonBody(saleInput) },
      responses: { 201: json(saleSchema, 'The new sale') },
    }),
    async (c) => c.json(await createSale(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('catalog:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a sale',
      request: { params: idParam },
      responses: { 200: json(saleSchema, 'The sale') },
    }),
    async (c) => c.json(await getSale(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a sale',
      request: { params: idParam, body: jsonBody(salePatch) },
      responses: { 200: json(saleSchema, 'The changed sale') },
    }),
    async (c) => c.json(await updateSale(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a sale, which restores its prices',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteSale(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/{id}/end',
      summary: 'End a running sale now',
      request: { params: idParam },
      responses: { 200: json(saleSchema, 'The ended sale') },
    }),
    async (c) => c.json(await endSale(c.var.shop, c.req.valid('param').id), 200),
  )
