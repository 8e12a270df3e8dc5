import { z } from 'zod'
import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { pageOf, pageSchema, pagingFields } from '../../services/core/paging'
import { getOrderWithToken } from '../../services/sales/orders/get-order'
import { refundSchema } from '../../services/sales/orders/schemas'
import { approveReturn, cancelReturn, declineReturn } from '../../services/sales/returns/answer-return'
import { listReturns } from '../../services/sales/returns/list-returns'
import { receiveReturn } from '../../services/sales/returns/receive-return'
import { previewReturnRefund, refundReturn } from '../../services/sales/returns/refund-return'
import { previewExchange, replaceReturn } from '../../services/sales/returns/replace-return'
import { returnOf } from '../../services/sales/returns/return-writes'
import {
  approvalInput,
  declineInput,
  exchangeSchema,
  receiptInput,
  replacementInput,
  returnInput,
  returnQuery,
  returnRefundInput,
  returnSchema,
} from '../../services/sales/returns/schemas'
import { createReturn } from '../../services/sales/returns/start-return'
import { dryRunQuery } from './refunds'

const tokenQuery = z.object({ token: z.string().max(200).optional() })
const READERS = "Needs the order's `token`, its customer's bearer token, or a key with `orders:read`."
const params = idParam.extend({ returnId: z.string() })
const changed = { 200: json(returnSchema, 'The return') }

export const returns = apiGroup()
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/returns',
      summary: 'List the returns of all orders',
      request: { query: returnQuery },
      responses: { 200: json(pageSchema(returnSchema), 'A page of returns, newest first') },
    }),
    async (c) => c.json(await listReturns(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('public', {
      method: 'get',
      path: '/orders/{id}/returns',
      summary: "List an order's returns",
      description: READERS,
      request: { params: idParam, query: tokenQuery.extend(pagingFields) },
      responses: { 200: json(pageSchema(returnSchema), 'A page of returns, oldest first') },
    }),
    async (c) => {
      const { token, ...paging } = c.req.valid('query')
      const order = await getOrderWithToken(c.var.shop, c.req.valid('param').id, token)
      return c.json(pageOf(order.returns, paging), 200)
    },
  )
  .openapi(
    route('public', {
      method: 'post',
      path: '/orders/{id}/returns',
      summary: 'Ask for a return, or start one',
      description:
        "With the order's `token` or its customer's it is a request. With `orders:write` it starts as approved.",
      request: { params: idParam, query: tokenQuery, body: jsonBody(returnInput) },
      responses: { 201: json(returnSchema, 'The return') },
    }),
    async (c) => {
      const buyer = { token: c.req.valid('query').token, customerId: c.var.customer?.id }
      return c.json(await createReturn(c.var.shop, c.req.valid('param').id, buyer, c.req.valid('json')), 201)
    },
  )
  .openapi(
    route('public', {
      method: 'get',
      path: '/orders/{id}/returns/{returnId}',
      summary: 'Get a return',
      description: READERS,
      request: { params, query: tokenQuery },
      responses: changed,
    }),
    async (c) => {
      const { id, returnId } = c.req.valid('param')
      return c.json(returnOf(await getOrderWithToken(c.var.shop, id, c.req.valid('query').token), returnId), 200)
    },
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/orders/{id}/returns/{returnId}/approve',
      summary: 'Approve a requested return',
      request: { params, body: jsonBody(approvalInput) },
      responses: changed,
    }),
    async (c) => c.json(await approveReturn(c.var.shop, c.req.valid('param'), c.req.valid('json')), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/orders/{id}/returns/{returnId}/decline',
      summary: 'Decline a requested return',
      request: { params, body: jsonBody(declineInput) },
      responses: changed,
    }),
    async (c) => c.json(await declineReturn(c.var.shop, c.req.valid('param'), c.req.valid('json')), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/orders/{id}/returns/{returnId}/cancel',
      summary: 'Cancel an approved return of which nothing has arrived',
      request: { params },
      responses: changed,
    }),
    async (c) => c.json(await cancelReturn(c.var.shop, c.req.valid('param')), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/orders/{id}/returns/{returnId}/receive',
      summary: 'Receive all or part of a return',
      description: "The units leave the order's balance and the sales.",
      request: { params, body: jsonBody(receiptInput) },
      responses: changed,
    }),
    async (c) => c.json(await receiveReturn(c.var.shop, c.req.valid('param'), c.req.valid('json')), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/orders/{id}/returns/{returnId}/refund',
      summary: 'Complete a return by refunding what is owed for it',
      request: { params, query: dryRunQuery, body: jsonBody(returnRefundInput) },
      responses: { 200: json(z.union([returnSchema, refundSchema]), 'The return, or for a dry run the refund') },
    }),
    async (c) => {
      const act = c.req.valid('query').dryRun ? previewReturnRefund : refundReturn
      return c.json(await act(c.var.shop, c.req.valid('param'), c.req.valid('json')), 200)
    },
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/orders/{id}/returns/{returnId}/replace',
      summary: 'Complete a return by adding replacements to the order',
      request: { params, query: dryRunQuery, body: jsonBody(replacementInput) },
      responses: { 200: json(z.union([returnSchema, exchangeSchema]), 'The return, or for a dry run the prices') },
    }),
    async (c) => {
      const act = c.req.valid('query').dryRun ? previewExchange : replaceReturn
      return c.json(await act(c.var.shop, c.req.valid('param'), c.req.valid('json')), 200)
    },
  )
