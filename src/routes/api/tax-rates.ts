import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { taxRateInput, taxRatePatch, taxRateSchema } from '../../services/sales/rules/schemas'
import {
  createTaxRate,
  deleteTaxRate,
  getTaxRate,
  listTaxRates,
  updateTaxRate,
} from '../../services/sales/rules/tax-rates'

export const taxRates = apiGroup()
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/',
      summary: 'List tax rates',
      request: { query: pagingSchema },
      responses: { 200: json(pageSchema(taxRateSchema), 'A page of tax rates, newest first') },
    }),
    async (c) => c.json(await listTaxRates(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'post',
      path: '/',
      summary: 'Create a tax rate',
      request: { body: jsonBody(taxRateInput) },
      responses: { 201: json(taxRateSchema, 'The new tax rate') },
    }),
    async (c) => c.json(await createTaxRate(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a tax rate',
      request: { params: idParam },
      responses: { 200: json(taxRateSchema, 'The tax rate') },
    }),
    async (c) => c.json(await getTaxRate(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a tax rate',
      request: { params: idParam, body: jsonBody(taxRatePatch) },
      responses: { 200: json(taxRateSchema, 'The changed tax rate') },
    }),
    async (c) => c.json(await updateTaxRate(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a tax rate',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteTaxRate(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
