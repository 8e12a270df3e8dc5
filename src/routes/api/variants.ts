import { apiGroup, deleted, idParam, json, jsonBody, route } from '../../http/api'
import { deleteVariant, updateVariant } from '../../services/catalog/products/edit-variants'
import { getVariant } from '../../services/catalog/products/get-product'
import { variantPatch, variantSchema } from '../../services/catalog/products/schemas'

export const variants = apiGroup()
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/{id}',
        summary: 'Get a variant',
        request: { params: idParam },
        responses: { 200: json(variantSchema, 'The variant') },
      },
    ),
    async (c) => c.json(await getVariant(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a variant',
      description: 'Its stock changes only through `/stock/adjustments` and `/stock/levels`.',
      request: { params: idParam, body: jsonBody(variantPatch) },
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
