import { z } from 'zod'
import { apiGroup, idParam, json, route } from '../../http/api'
import { refundSchema } from '../../services/sales/orders/schemas'
import { dropHeldRefund, sendHeldRefund } from '../../services/sales/payments/held-refunds'

const ofRefund = {
  request: { params: idParam.extend({ refundId: z.string() }) },
  responses: { 200: json(refundSchema, 'The refund') },
}

export const heldRefunds = apiGroup()
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/refunds/{refundId}/send',
      summary: 'Send a held refund',
      description: 'The buyer gets it as well as the refund that it was held for.',
      ...ofRefund,
    }),
    async (c) => c.json(await sendHeldRefund(c.var.shop, c.req.valid('param').id, c.req.valid('param').refundId), 200),
  )
  .openapi(
    route('orders:write', {
      method: 'post',
      path: '/{id}/refunds/{refundId}/drop',
      summary: 'Drop a held refund',
      description: 'It becomes `failed`. Stock that it moved stays moved.',
      ...ofRefund,
    }),
    async (c) => c.json(await dropHeldRefund(c.var.shop, c.req.valid('param').id, c.req.valid('param').refundId), 200),
  )
