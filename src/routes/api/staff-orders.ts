import { z } from 'zod'
import { apiGroup, json, jsonBody, route } from '../../http/api'
import { queryFlag } from '../../services/core/fields'
import { createOrder } from '../../services/sales/counter/create-order'
import { previewOrder } from '../../services/sales/counter/quote-order'
import { orderPreviewSchema, staffOrderInput } from '../../services/sales/counter/schemas'
import { placedOrderSchema } from '../../services/sales/orders/schemas'

export const staffOrders = apiGroup().openapi(
  route('orders:write', {
    method: 'post',
    path: '/',
    summary: 'Create an order for a phone or counter sale',
    description: 'Refusals: `out_of_stock`, `total_changed`, `discount_unavailable`, `no_shipping_method`.',
    request: {
      query: z.object({ dryRun: queryFlag.optional().meta({ description: 'Gives the totals, and changes nothing' }) }),
      body: jsonBody(staffOrderInput),
    },
    responses: {
      200: json(orderPreviewSchema, 'With `dryRun`, how the order would be priced'),
      201: json(placedOrderSchema, 'The order'),
    },
  }),
  async (c) =>
    c.req.valid('query').dryRun
      ? c.json(await previewOrder(c.var.shop, c.req.valid('json')), 200)
      : c.json(await createOrder(c.var.shop, c.req.valid('json')), 201),
)
