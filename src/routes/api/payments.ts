import { apiGroup, idParam, json, route } from '../../http/api'
import { pageSchema } from '../../services/core/paging'
import { listProblems, resolveProblem } from '../../services/sales/payments/payment-problems'
import { getPaymentSetup } from '../../services/sales/payments/payment-setup'
import { paymentSetupSchema, problemQuery, problemSchema } from '../../services/sales/payments/schemas'

export const payments = apiGroup()
  .openapi(
    route('settings:read', {
      method: 'get',
      path: '/status',
      summary: 'See how buyers can pay',
      responses: { 200: json(paymentSetupSchema, "The methods on offer, and the state of each provider's connection") },
    }),
    async (c) => c.json(await getPaymentSetup(c.var.shop), 200),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/problems',
      summary: 'List payment problems',
      request: { query: problemQuery },
      responses: { 200: json(pageSchema(problemSchema), 'A page of problems, newest first') },
    }),
    async (c) => c.json(await listProblems(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/problems/{id}/resolve',
      summary: 'Mark a payment problem as dealt with',
      description: 'It moves no money. A held refund must be sent or dropped instead.',
      request: { params: idParam },
      responses: { 200: json(problemSchema, 'The problem') },
    }),
    async (c) => c.json(await resolveProblem(c.var.shop, c.req.valid('param').id), 200),
  )
