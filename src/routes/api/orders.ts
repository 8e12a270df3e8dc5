import { z } from 'zod'
import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { type Context, clientOf } from '../../http/context'
import { pageSchema, pagingSchema } from '../../services/core/paging'
import { cancelOrder } from '../../services/sales/orders/cancel-order'
import { fulfillOrder } from '../../services/sales/orders/fulfill-order'
import { type Buyer, getOrderWithToken } from '../../services/sales/orders/get-order'
import { getInvoice, invoiceSchema } from '../../services/sales/orders/invoice'
import { listOrders } from '../../services/sales/orders/list-orders'
import { orderSearchQuery } from '../../services/sales/orders/order-query'
import { recordPayment } from '../../services/sales/orders/record-payment'
import {
  cancelInput,
  fulfillmentInput,
  fulfillmentSchema,
  noteInput,
  orderSchema,
  paymentInput,
  paymentSchema,
  placedOrderSchema,
} from '../../services/sales/orders/schemas'
import { addNote, getTimeline, timelineEntrySchema } from '../../services/sales/orders/timeline'
import { cancelOwnOrder } from '../../services/sales/orders/withdraw-order'
import { returnAddressesInput } from '../../services/sales/payments/fields'
import { resumePayment } from '../../services/sales/payments/start-payment'

const withToken = {
  description: "Needs the order's `token`, its customer's bearer token, or a key with `orders:read`.",
  request: { params: idParam, query: z.object({ token: z.string().max(200).optional() }) },
}

function buyerOf(c: Context): Buyer {
  return { token: c.req.query('token'), customerId: c.var.customer?.id }
}

export const orders = apiGroup()
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/',
      summary: 'List or search orders',
      request: { query: orderSearchQuery },
      responses: { 200: json(pageSchema(orderSchema), 'A page of orders, newest first') },
    }),
    async (c) => c.json(await listOrders(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('public', {
      method: 'get',
      path: '/{id}',
      summary: 'Get an order',
      ...withToken,
      responses: { 200: json(orderSchema, 'The order') },
    }),
    async (c) => c.json(await getOrderWithToken(c.var.shop, c.req.valid('param').id, c.req.valid('query').token), 200),
  )
  .openapi(
    route('public', {
      method: 'get',
      path: '/{id}/invoice',
      summary: "Get an order's invoice",
      ...withToken,
      responses: { 200: json(invoiceSchema, 'The invoice, with tax by rate') },
    }),
    async (c) => c.json(await getInvoice(c.var.shop, c.req.valid('param').id, c.req.valid('query').token), 200),
  )
  .openapi(
    route('public', {
      method: 'post',
      path: '/{id}/payment-session',
      summary: 'Get a page on which to pay by card',
      description:
        "Needs the order's `token` or its customer's. `paymentUrl` is null if nothing is due, or a payment is on its way.",
      request: { ...withToken.request, body: { ...jsonBody(returnAddressesInput), required: false } },
      responses: { 200: json(placedOrderSchema, 'The order, with its `paymentUrl`') },
    }),
    async (c) => {
      const buyer = { ...buyerOf(c), ...c.req.valid('json') }
      return c.json(await resumePayment(c.var.shop, c.req.valid('param').id, buyer, clientOf(c)), 200)
    },
  )
  .openapi(
    route('public', {
      method: 'post',
      path: '/{id}/buyer-cancellation',
      summary: 'Cancel an unpaid order as its buyer',
      description:
        "Needs the order's `token` or its customer's. It closes the payment page first. Refusal: `order_committed`.",
      request: withToken.request,
      responses: { 200: json(orderSchema, 'The canceled order') },
    }),
    async (c) => c.json(await cancelOwnOrder(c.var.shop, c.req.valid('param').id, buyerOf(c)), 200),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/{id}/timeline',
      summary: "Read an order's timeline",
      request: { params: idParam, query: pagingSchema },
      responses: { 200: json(pageSchema(timelineEntrySchema), 'What has happened, oldest first') },
    }),
    async (c) => c.json(await getTimeline(c.var.shop, c.req.valid('param').id, c.req.valid('query')), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/notes',
      summary: 'Add a note to the timeline',
      request: { params: idParam, body: jsonBody(noteInput) },
      responses: { 201: json(timelineEntrySchema, 'The new entry') },
    }),
    async (c) => c.json(await addNote(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 201),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/payments',
      summary: 'Record a manual payment',
      description: 'At most what is due. An order that expired is reopened, if its stock is still there.',
      request: { params: idParam, body: jsonBody(paymentInput) },
      responses: { 201: json(paymentSchema, 'The payment') },
    }),
    async (c) => c.json(await recordPayment(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 201),
  )
  .openapi(
    route('orders:fulfill', {
      method: 'post',
      path: '/{id}/fulfillments',
      summary: 'Ship all or part of an order',
      request: { params: idParam, body: jsonBody(fulfillmentInput) },
      responses: { 201: json(fulfillmentSchema, 'The fulfillment') },
    }),
    async (c) => c.json(await fulfillOrder(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 201),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/cancel',
      summary: 'Cancel an order',
      description: 'Frees what has not shipped. It refunds nothing.',
      request: { params: idParam, body: jsonBody(cancelInput) },
      responses: { 200: json(orderSchema, 'The canceled order') },
    }),
    async (c) => c.json(await cancelOrder(c.var.shop, c.req.valid('param').id, c.req.valid('json')), 200),
  )
