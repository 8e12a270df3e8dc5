import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { clientOf } from '../../http/context'
import { createCart, updateCart } from '../../services/sales/cart/edit-cart'
import { getCart } from '../../services/sales/cart/get-cart'
import { cartInput, cartSchema } from '../../services/sales/cart/schemas'
import { placeOrder } from '../../services/sales/orders/place-order'
import { checkoutInput, placedOrderSchema } from '../../services/sales/orders/schemas'

export const carts = apiGroup()
  .openapi(
    route('public', {
      method: 'post',
      path: '/',
      summary: 'Start a cart',
      description: 'The id cannot be guessed, and is the key to the cart. A cart holds no stock.',
      request: { body: jsonBody(cartInput) },
      responses: { 201: json(cartSchema, 'The new cart') },
    }),
    async (c) => c.json(await createCart(c.var.shop, c.req.valid('json'), clientOf(c)), 201),
  )
  .openapi(
    route('public', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a cart',
      request: { params: idParam },
      responses: { 200: json(cartSchema, 'The cart, at current prices') },
    }),
    async (c) => c.json(await getCart(c.var.shop, c.req.valid('param')), 200),
  )
  .openapi(
    route('public', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a cart',
      request: { params: idParam, body: jsonBody(cartInput) },
      responses: { 200: json(cartSchema, 'The changed cart') },
    }),
    async (c) => c.json(await updateCart(c.var.shop, c.req.valid('param'), c.req.valid('json'), clientOf(c)), 200),
  )
  .openapi(
    route('public', {
      method: 'post',
      path: '/{id}/checkout',
      summary: 'Turn a cart into an order',
      description:
        'Needs an email and a shipping address, here or in the cart. Again for the same cart, it gives the same order. ' +
        'Refusals: `out_of_stock`, `total_changed`, `discount_unavailable`, `no_shipping_method`, `unpaid_limit`.',
      request: { params: idParam, body: jsonBody(checkoutInput) },
      responses: { 201: json(placedOrderSchema, 'The order, with its token') },
    }),
    async (c) =>
      c.json(
        await placeOrder(c.var.shop, { key: c.req.valid('param'), input: c.req.valid('json'), client: clientOf(c) }),
        201,
      ),
  )
