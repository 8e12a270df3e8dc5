import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { clientOf } from '../../http/context'
import { pageSchema } from '../../services/core/paging'
import { matchWithdrawal, resolveWithdrawal } from '../../services/sales/withdrawals/answer-withdrawal'
import { declareWithdrawal } from '../../services/sales/withdrawals/declare-withdrawal'
import { listWithdrawals, loadWithdrawal, presentWithdrawal } from '../../services/sales/withdrawals/find-withdrawals'
import {
  declarationSchema,
  matchInput,
  withdrawalInput,
  withdrawalQuery,
  withdrawalSchema,
} from '../../services/sales/withdrawals/schemas'

const one = { 200: json(withdrawalSchema, 'The withdrawal') }

export const withdrawals = apiGroup()
  .openapi(
    route('public', {
      method: 'post',
      path: '/',
      summary: 'Withdraw from an order',
      description: 'Needs the setting `withdrawalForm`. The answer does not tell whether there is such an order.',
      request: { body: jsonBody(withdrawalInput) },
      responses: { 201: json(declarationSchema, 'What was declared, and when') },
    }),
    async (c) => c.json(await declareWithdrawal(c.var.shop, c.req.valid('json'), clientOf(c)), 201),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/',
      summary: 'List withdrawals',
      request: { query: withdrawalQuery },
      responses: { 200: json(pageSchema(withdrawalSchema), 'A page of withdrawals, newest first') },
    }),
    async (c) => c.json(await listWithdrawals(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/{id}',
      summary: 'Get a withdrawal',
      request: { params: idParam },
      responses: one,
    }),
    async (c) => c.json(presentWithdrawal(await loadWithdrawal(c.var.shop, c.req.valid('param').id)), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/match',
      summary: 'Give an unmatched withdrawal its order',
      request: { params: idParam, body: jsonBody(matchInput) },
      responses: one,
    }),
    async (c) =>
      c.json(await matchWithdrawal(c.var.shop, c.req.valid('param').id, c.req.valid('json').orderNumber), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/resolve',
      summary: 'Mark a withdrawal as dealt with',
      request: { params: idParam },
      responses: one,
    }),
    async (c) => c.json(await resolveWithdrawal(c.var.shop, c.req.valid('param').id), 200),
  )
