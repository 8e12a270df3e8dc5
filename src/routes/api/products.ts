import { z } from 'zod'
import { toJsonText } from '../../domain/core/json-text'
import { apiGroup, deleted, idParam, json, jsonBody, jsonText, route } from '../../http/api'
import { getManufacturerOfProduct } from '../../services/catalog/manufacturers/manufacturers'
import { manufacturerSchema } from '../../services/catalog/manufacturers/schemas'
import { bulkChangeInput, changeProducts } from '../../services/catalog/products/change-products'
import { fieldsQuery, withOnly } from '../../services/catalog/products/chosen-fields'
import { facetsSchema } from '../../services/catalog/products/count-facets'
import { createProduct } from '../../services/catalog/products/create-product'
import { deleteProduct } from '../../services/catalog/products/delete-product'
import { addVariant } from '../../services/catalog/products/edit-variants'
import { listVariants } from '../../services/catalog/products/get-product'
import { correctionSchema, listProducts, listProductsAsJson } from '../../services/catalog/products/list-products'
import { productQuery } from '../../services/catalog/products/product-filter'
import {
  productInput,
  productPatch,
  productSchema,
  variantInput,
  variantSchema,
} from '../../services/catalog/products/schemas'
import { updateProduct } from '../../services/catalog/products/update-product'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { langQuery } from '../../services/core/translation-fields'
import { currencyQuery, getProductIn, listProductsIn } from '../../services/storefront/products-in-currency'
import { productEditing } from './product-editing'

const productList = pageSchema(productSchema).extend({
  facets: facetsSchema.optional(),
  correction: correctionSchema.optional(),
})

export const products = apiGroup()
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/',
        summary: 'List and search products',
        request: { query: productQuery.extend(currencyQuery.shape).extend(fieldsQuery.shape) },
        responses: {
          200: json(
            productList,
            'A page of products. With `fields`, each has only those and its `id`, even of the required ones',
          ),
        },
      },
    ),
    async (c) => {
      const query = c.req.valid('query')
      const { shop } = c.var
      if (query.fields) {
        const list = await (query.currency ? listProductsIn : listProducts)(shop, query)
        // The document and the client's types describe the whole product.
        return jsonText(c, toJsonText({ ...list, data: withOnly(query.fields, list.data) as typeof list.data }))
      }
      return jsonText(
        c,
        query.currency ? toJsonText(await listProductsIn(shop, query)) : await listProductsAsJson(shop, query),
      )
    },
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/',
      summary: 'Create a product',
      request: { body: jsonBody(productInput) },
      responses: { 201: json(productSchema, 'The new product') },
    }),
    async (c) => c.json(await createProduct(c.var.shop, c.req.valid('json')), 201),
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/bulk',
      summary: 'Change or delete many products',
      description: 'All or none. A product that is gone, or is already as asked, is passed over and not counted.',
      request: { body: jsonBody(bulkChangeInput) },
      responses: { 200: json(z.object({ changed: z.int() }), 'How many products changed') },
    }),
    async (c) => c.json(await changeProducts(c.var.shop, c.req.valid('json')), 200),
  )
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/{id}',
        summary: 'Get a product',
        request: { params: idParam, query: langQuery.extend(currencyQuery.shape) },
        responses: { 200: json(productSchema, 'The product') },
      },
    ),
    async (c) => jsonText(c, toJsonText(await getProductIn(c.var.shop, c.req.valid('param').id, c.req.valid('query')))),
  )
  .openapi(
    route('catalog:write', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a product',
      request: { params: idParam, body: jsonBody(productPatch) },
      responses: { 200: json(productSchema, 'The changed product') },
    }),
    async (c) => c.json(await updateProduct(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'delete',
      path: '/{id}',
      summary: 'Delete a product',
      request: { params: idParam },
      responses: deleted,
    }),
    async (c) => {
      await deleteProduct(c.var.shop, c.req.valid('param').id)
      return c.body(null, 204)
    },
  )
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/{id}/variants',
        summary: "List a product's variants",
        request: { params: idParam, query: pagingSchema.extend(langQuery.shape) },
        responses: { 200: json(pageSchema(variantSchema), 'A page of variants') },
      },
    ),
    async (c) => c.json(await listVariants(c.var.shop, c.req.valid('param').id, c.req.valid('query')), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'post',
      path: '/{id}/variants',
      summary: 'Add a variant',
      request: { params: idParam, body: jsonBody(variantInput) },
      responses: { 201: json(variantSchema, 'The new variant') },
    }),
    async (c) => c.json(await addVariant(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 201),
  )
  .openapi(
    route(
      { access: 'public', cached: true },
      {
        method: 'get',
        path: '/{id}/manufacturer',
        summary: "Get the details of a product's manufacturer",
        request: { params: idParam },
        responses: {
          200: json(z.object({ manufacturer: z.union([manufacturerSchema, z.null()]) }), 'Null if there are none'),
        },
      },
    ),
    async (c) => c.json({ manufacturer: await getManufacturerOfProduct(c.var.shop, c.req.valid('param').id) }, 200),
  )
  .route('/', productEditing)
