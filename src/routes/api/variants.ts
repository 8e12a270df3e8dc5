import { z } from 'zod'
import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { changeVariants, variantChanges, variantEdits } from '../../services/catalog/products/change-variants'
import { deleteVariant, updateVariant, variantChange } from '../../services/catalog/products/edit-variants'
import { getVariant } from '../../services/catalog/products/get-product'
import { variantSchema } from '../../services/catalog/products/schemas'
import { queryFlag } from '../../services/core/fields'
import { langQuery } from '../../services/core/translation-fields'

export const variants = apiGroup()
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/bulk',
      summary: 'Change the prices and stock of many variants',
      description: 'All or none. `unitsInStock` also needs `stock:write`.',
      request: {
        query: z.object({ dryRun: queryFlag.optional().meta({ description: 'Answers without saving' }) }),
        body: jsonBody(variantEdits),
      },
      responses: { 200: json(variantChanges, 'The variants that differ, before and after') },
    }),
    async (c) => c.json(await changeVariants(c.var.shop, c.req.valid('json'), c.req.valid('query').dryRun), 200),
  )
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/{id}',
        summary: 'Get a variant',
        request: { params: idParam, query: langQuery },
        responses: { 200: json(variantSchema, 'The variant') },
      },
    ),
    async (c) => c.json(await getVariant(c.var.shop, c.req.valid('param').id, c.req.valid('query').lang), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a variant',
      description: 'Its stock changes only through `/stock/adjustments`, `/stock/levels` and `/variants/bulk`.',
      request: { params: idParam, body: jsonBody(variantChange) },
      responses: { 200: json(variantSchema, 'The changed variant') },
    }),
    async (c) => c.json(await updateVariant(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a variant',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteVariant(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
