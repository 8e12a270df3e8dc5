import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { checkOutCart } from '../../http/check-out-cart'
import { type Context, clientOf } from '../../http/context'
import { saveCart, updateCart } from '../../services/sales/cart/edit-cart'
import { getCart } from '../../services/sales/cart/get-cart'
import { type CartKey, cartInput, cartSchema } from '../../services/sales/cart/schemas'
import { checkoutInput, placedOrderSchema } from '../../services/sales/orders/schemas'

function keyOf(c: Context): CartKey {
  return { id: c.req.param('id'), customerId: c.var.customer?.id }
}

export const carts = apiGroup()
  .openapi(
    route('public', {
      method: 'post',
      path: '/',
      summary: 'Start a cart',
      description:
        'The id cannot be guessed, and is the key to the cart. A cart holds no stock. ' +
        'A customer has one open cart: with their token, this changes that cart if they have one.',
      request: { body: jsonBody(cartInput) },
      responses: { 201: json(cartSchema, 'The new cart') },
    }),
    async (c) => c.json(await saveCart(c.var.shop, keyOf(c), c.req.valid('json'), clientOf(c)), 201),
  )
  .openapi(
    route('public', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a cart',
      request: { params: idParam },
      responses: { 200: json(cartSchema, 'The cart, at current prices') },
    }),
    async (c) => c.json(await getCart(c.var.shop, keyOf(c)), 200),
  )
  .openapi(
    route('public', {
      method: 'patch',
      path: '/{id}',
      summary: 'Change a cart',
      request: { params: idParam, body: jsonBody(cartInput) },
      responses: { 200: json(cartSchema, 'The changed cart') },
    }),
    async (c) => c.json(await updateCart(c.var.shop, keyOf(c), c.req.valid('json'), clientOf(c)), 200),
  )
  .openapi(
    route('public', {
      method: 'post',
      path: '/{id}/checkout',
      summary: 'Turn a cart into an order',
      description:
        "Needs an email and a shipping address, here or in the cart. A customer's email is their account's by default. " +
        'Again for the same cart, it gives the same order. ' +
        'Refusals: `out_of_stock`, `total_changed`, `discount_unavailable`, `no_shipping_method`, `unpaid_limit`.',
      request: { params: idParam, body: jsonBody(checkoutInput) },
      responses: { 201: json(placedOrderSchema, 'The order, with its token') },
    }),
    async (c) => c.json(await checkOutCart(c, keyOf(c), c.req.valid('json')), 201),
  )
