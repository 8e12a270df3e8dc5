import { z } from 'zod'
import { apiGroup, idParam, json, jsonBody, route } from '../../http/api'
import { queryFlag } from '../../services/core/fields'
import { previewRefund, refundOrder, refundRequest } from '../../services/sales/orders/refund-order'
import { refundSchema } from '../../services/sales/orders/schemas'

export const dryRunQuery = z.object({
  dryRun: queryFlag.optional().meta({ description: 'Shows what would happen, and changes nothing' }),
})

export const refunds = apiGroup().openapi(
  route('orders:write', {
    method: 'post',
    path: '/{id}/refunds',
    summary: 'Refund lines, shipping or an amount',
    description: 'Refunded units that have not shipped leave the order and go back on sale.',
    request: { params: idParam, query: dryRunQuery, body: jsonBody(refundRequest) },
    responses: {
      200: json(refundSchema, 'A dry run: the refund as it would be'),
      201: json(refundSchema, 'The refund'),
    },
  }),
  async (c) => {
    const asked = [c.var.shop, c.req.valid('param').id, c.req.valid('json')] as const
    if (c.req.valid('query').dryRun) return c.json(await previewRefund(...asked), 200)
    return c.json(await refundOrder(...asked), 201)
  },
)
