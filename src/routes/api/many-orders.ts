import { z } from 'zod'
import { apiGroup, json, jsonBody, route } from '../../http/api'
import { cancellationsSchema, cancelManyInput, cancelOrders } from '../../services/sales/orders/cancel-orders'
import { dryRunQuery, manyOrdersInput } from '../../services/sales/orders/change-orders'
import { fulfillOrders, shipmentsSchema } from '../../services/sales/orders/fulfill-orders'
import { markedPaidSchema, markOrdersPaid } from '../../services/sales/orders/mark-orders-paid'
import {
  packingQuery,
  packingSlips,
  packingSlipsSchema,
  pickList,
  pickListSchema,
} from '../../services/sales/packing/packing-papers'
import { importTracking } from '../../services/transfer/tracking/import-tracking'
import { readTrackingFile } from '../../services/transfer/tracking/read-tracking-file'
import { trackingReportSchema } from '../../services/transfer/tracking/schemas'

const OUTCOMES = 'What became of each order'

/** Comes before the routes of one order, which would take these names for ids. */
export const manyOrders = apiGroup()
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/cancel',
      summary: 'Cancel many orders',
      description: 'One that cannot be canceled does not stop the others. It refunds nothing.',
      request: { query: dryRunQuery, body: jsonBody(cancelManyInput) },
      responses: { 200: json(cancellationsSchema, OUTCOMES) },
    }),
    async (c) => c.json(await cancelOrders(c.var.shop, { ...c.req.valid('json'), ...c.req.valid('query') }), 200),
  )
  .openapi(
    route('orders:fulfill', {
      method: 'post',
      path: '/ship',
      summary: 'Ship many orders',
      description: 'Ships all that is left of each. One that is refused does not stop the others.',
      request: { query: dryRunQuery, body: jsonBody(manyOrdersInput) },
      responses: { 200: json(shipmentsSchema, OUTCOMES) },
    }),
    async (c) => c.json(await fulfillOrders(c.var.shop, { ...c.req.valid('json'), ...c.req.valid('query') }), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/mark-paid',
      summary: 'Mark many orders as paid',
      description: 'Records a manual payment of what is due on each. One that is refused does not stop the others.',
      request: { query: dryRunQuery, body: jsonBody(manyOrdersInput) },
      responses: { 200: json(markedPaidSchema, OUTCOMES) },
    }),
    async (c) => c.json(await markOrdersPaid(c.var.shop, { ...c.req.valid('json'), ...c.req.valid('query') }), 200),
  )
  .openapi(
    route('orders:fulfill', {
      method: 'post',
      path: '/tracking',
      summary: 'Take tracking numbers from a CSV file',
      description: 'Its columns are the order number, the tracking number and optionally the carrier.',
      request: { query: dryRunQuery, body: { required: true, content: { 'text/csv': { schema: z.string() } } } },
      responses: { 200: json(trackingReportSchema, 'What became of each row') },
    }),
    async (c) => {
      const rows = await readTrackingFile(new Blob([await c.req.arrayBuffer()]))
      return c.json(await importTracking(c.var.shop, rows, c.req.valid('query')), 200)
    },
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/packing-slips',
      summary: 'Get what goes on packing slips',
      request: { query: packingQuery },
      responses: { 200: json(packingSlipsSchema, 'A slip for each order, without prices') },
    }),
    async (c) => c.json(await packingSlips(c.var.shop, c.req.valid('query').ids), 200),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/pick-list',
      summary: 'Add up what is left to ship of many orders',
      request: { query: packingQuery },
      responses: { 200: json(pickListSchema, 'The items to fetch') },
    }),
    async (c) => c.json(await pickList(c.var.shop, c.req.valid('query').ids), 200),
  )
