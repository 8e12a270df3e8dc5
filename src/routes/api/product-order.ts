import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { getProductOrder, productOrderSchema, setProductOrder } from '../../services/catalog/products/arrange-category'

export const productOrder = apiGroup()
  .openapi(
    route('catalog:read', {
      method: 'get',
      path: '/{id}/product-order',
      summary: "Get the chosen order of a category's products",
      request: { params: idParam },
      responses: { 200: json(productOrderSchema, 'The products that have a place') },
    }),
    async (c) => c.json(await getProductOrder(c.var.shop, c.req.valid('param').id), 200),
  )
  .openapi(
    route('catalog:write', {
      method: 'put',
      path: '/{id}/product-order',
      summary: "Choose the order of a category's products",
      request: { params: idParam, body: jsonBody(productOrderSchema) },
      responses: { 200: json(productOrderSchema, 'The new order') },
    }),
    async (c) => c.json(await setProductOrder(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
