import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { type Context, clientOf } from '../../http/context'
import { signedInCustomer } from '../../http/current-customer'
import { pageSchema } from '../../services/core/paging'
import { addToCart, saveCart } from '../../services/sales/cart/edit-cart'
import { getCart } from '../../services/sales/cart/get-cart'
import { addedLineInput, cartInput, cartSchema } from '../../services/sales/cart/schemas'
import { getOrderWithToken } from '../../services/sales/orders/get-order'
import { listOrders } from '../../services/sales/orders/list-orders'
import { orderQuery, orderSchema } from '../../services/sales/orders/schemas'

const ownOrderQuery = orderQuery.pick({
  limit: true,
  cursor: true,
  status: true,
  paymentStatus: true,
  fulfillmentStatus: true,
})

function owner(c: Context): { customerId: string } {
  return { customerId: signedInCustomer(c).id }
}

export const myPurchases = apiGroup()
  .openapi(
    route('customer', {
      method: 'get',
      path: '/cart',
      summary: 'Get your open cart',
      description: 'It is the same on every device. Without one, the answer is a 404.',
      responses: { 200: json(cartSchema, 'The cart, at current prices') },
    }),
    async (c) => c.json(await getCart(c.var.shop, owner(c)), 200),
  )
  .openapi(
    route('customer', {
      method: 'patch',
      path: '/cart',
      summary: 'Change your open cart, or start one',
      request: { body: jsonBody(cartInput) },
      responses: { 200: json(cartSchema, 'The changed cart') },
    }),
    async (c) => c.json(await saveCart(c.var.shop, owner(c), c.req.valid('json'), clientOf(c)), 200),
  )
  .openapi(
    route('customer', {
      method: 'post',
      path: '/cart/lines',
      summary: 'Add to your open cart, or start one',
      description: 'Refusal: `out_of_stock`.',
      request: { body: jsonBody(addedLineInput) },
      responses: { 200: json(cartSchema, 'The changed cart') },
    }),
    async (c) => c.json(await addToCart(c.var.shop, owner(c), c.req.valid('json'), clientOf(c)), 200),
  )
  .openapi(
    route('customer', {
      method: 'get',
      path: '/orders',
      summary: 'List your orders',
      request: { query: ownOrderQuery },
      responses: { 200: json(pageSchema(orderSchema), 'A page of orders, newest first') },
    }),
    async (c) => c.json(await listOrders(c.var.shop, { ...c.req.valid('query'), ...owner(c) }), 200),
  )
  .openapi(
    route('customer', {
      method: 'get',
      path: '/orders/{id}',
      summary: 'Get one of your orders',
      description: 'To pay or cancel it, use the routes of `/orders/{id}` with the same token.',
      request: { params: idParam },
      responses: { 200: json(orderSchema, 'The order') },
    }),
    async (c) => c.json(await getOrderWithToken(c.var.shop, c.req.valid('param').id, undefined), 200),
  )
