import { z } from 'zod'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { pageSchema } from '../../services/core/paging'
import {
  fillStandardRates,
  previewStandardRates,
  standardRatesSchema,
  standardSetParam,
} from '../../services/sales/rules/fill-standard-rates'
import {
  taxRateDeletion,
  taxRateInput,
  taxRatePatch,
  taxRateQuery,
  taxRateSchema,
} from '../../services/sales/rules/schemas'
import {
  createTaxRate,
  deleteTaxRate,
  deleteTaxRates,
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
      request: { query: taxRateQuery },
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
  .openapi(
    route('settings:write', {
      method: 'post',
      path: '/deletions',
      summary: 'Delete many tax rates',
      request: { body: jsonBody(taxRateDeletion) },
      responses: { 200: json(z.object({ deleted: z.int() }), 'How many were deleted') },
    }),
    async (c) => c.json(await deleteTaxRates(c.var.shop, c.req.valid('json')), 200),
  )
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/standard/{set}',
      summary: 'Preview the standard rates of the EU, the UK or Canada',
      request: { params: standardSetParam },
      responses: { 200: json(standardRatesSchema, 'What filling them in would change') },
    }),
    async (c) => c.json(await previewStandardRates(c.var.shop, c.req.valid('param').set), 200),
  )
  .openapi(
    route('settings:write', {
      method: 'post',
      path: '/standard/{set}',
      summary: 'Fill in the standard rates of the EU, the UK or Canada',
      request: { params: standardSetParam },
      responses: { 200: json(standardRatesSchema, 'What was changed') },
    }),
    async (c) => c.json(await fillStandardRates(c.var.shop, c.req.valid('param').set), 200),
  )
