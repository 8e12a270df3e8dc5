import { z } from 'zod'
import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { editOrder } from '../../services/sales/edits/edit-order'
import {
  correctionInput,
  dryRunQuery,
  editedOrderSchema,
  editInput,
  trackingPatch,
} from '../../services/sales/edits/schemas'
import { updateTracking } from '../../services/sales/edits/update-tracking'
import { markReadyForPickup } from '../../services/sales/orders/ready-for-pickup'
import { fulfillmentSchema, orderSchema } from '../../services/sales/orders/schemas'
import { updateOrder } from '../../services/sales/orders/update-order'
import { createPaymentLink, paymentLinkInput, paymentLinkSchema } from '../../services/sales/payments/payment-link'

export const orderEdits = apiGroup()
  .openapi(
    route('orders:write', {
      method: 'patch',
      path: '/{id}',
      summary: "Correct an order's details",
      description:
        'An address that changes the total needs `expectedTotal`. Refusals: `total_changed`, `order_changed`, `no_shipping_method`.',
      request: { params: idParam, query: dryRunQuery, body: jsonBody(correctionInput) },
      responses: { 200: json(editedOrderSchema, 'The changed order') },
    }),
    async (c) =>
      c.json(await updateOrder(c.var.shop, c.req.valid('param').id, c.req.valid('json'), c.req.valid('query')), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/edits',
      summary: "Change an open order's items or shipping",
      description:
        'It moves no money. Refusals: `out_of_stock`, `already_fulfilled`, `already_refunded`, `total_changed`, `order_changed`.',
      request: { params: idParam, query: dryRunQuery, body: jsonBody(editInput) },
      responses: {
        200: json(editedOrderSchema, 'For a dry run, the order as it would be'),
        201: json(editedOrderSchema, 'The edited order'),
      },
    }),
    async (c) => {
      const query = c.req.valid('query')
      const order = await editOrder(c.var.shop, c.req.valid('param').id, c.req.valid('json'), query)
      return query.dryRun ? c.json(order, 200) : c.json(order, 201)
    },
  )
  .openapi(
    route('orders:fulfill', {
      method: 'patch',
      path: '/{id}/fulfillments/{fulfillmentId}',
      summary: "Correct a shipment's tracking",
      request: { params: idParam.extend({ fulfillmentId: z.string() }), body: jsonBody(trackingPatch) },
      responses: { 200: json(fulfillmentSchema, 'The fulfillment') },
    }),
    async (c) => {
      const { id, fulfillmentId } = c.req.valid('param')
      return c.json(await updateTracking(c.var.shop, id, fulfillmentId, c.req.valid('json')), 200)
    },
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/payment-links',
      summary: 'Get or email a link with which the buyer pays what is due',
      description: 'An unpaid order then keeps its stock for `manualPaymentDays`. Refusal: `nothing_due`.',
      request: { params: idParam, body: jsonBody(paymentLinkInput) },
      responses: { 201: json(paymentLinkSchema, 'The link') },
    }),
    async (c) => c.json(await createPaymentLink(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 201),
  )
  .openapi(
    route('orders:fulfill', {
      method: 'post',
      path: '/{id}/ready-for-pickup',
      summary: 'Tell the buyer that their order can be picked up',
      description:
        'A fulfillment then marks it as picked up. Refusals: `not_for_pickup`, `already_fulfilled`, `order_canceled`, `order_completed`.',
      request: { params: idParam },
      responses: { 200: json(orderSchema, 'The order') },
    }),
    async (c) => c.json(await markReadyForPickup(c.var.shop, c.req.valid('param').id), 200),
  )
