import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { duplicateInput, duplicateProduct } from '../../services/catalog/products/duplicate-product'
import { addOption, optionInput, optionPatch, updateOption } from '../../services/catalog/products/edit-options'
import { productSchema } from '../../services/catalog/products/schemas'

export const productEditing = apiGroup()
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/{id}/duplicate',
      summary: 'Duplicate a product',
      description: 'The copy is a draft without SKUs, barcodes or stock.',
      request: { params: idParam, body: jsonBody(duplicateInput) },
      responses: { 201: json(productSchema, 'The copy') },
    }),
    async (c) => c.json(await duplicateProduct(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 201),
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/{id}/options',
      summary: "Add an option to all of a product's variants",
      request: { params: idParam, body: jsonBody(optionInput) },
      responses: { 200: json(productSchema, 'The changed product') },
    }),
    async (c) => c.json(await addOption(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}/options',
      summary: 'Rename or remove an option',
      request: { params: idParam, body: jsonBody(optionPatch) },
      responses: { 200: json(productSchema, 'The changed product') },
    }),
    async (c) => c.json(await updateOption(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
