import { z } from 'zod'
import { apiGroup, json, route } from '../../http/api'
import { attentionItemSchema, listAttention } from '../../services/dashboard/list-attention'
import { FREE_SHIPPING } from '../../services/dashboard/selling-attention'
import { keepStarterShipping } from '../../services/sales/rules/starter-shipping'

export const attention = apiGroup()
  .openapi(
    route('staff', {
      method: 'get',
      path: '/',
      summary: 'List what needs attention',
      description: 'Only what the caller has the permissions to act on. The list is short, and has one page.',
      responses: { 200: json(z.object({ data: z.array(attentionItemSchema), next: z.null() }), 'Most urgent first') },
    }),
    async (c) => c.json({ data: await listAttention(c.var.shop), next: null }, 200),
  )
  .openapi(
    route('settings:write', {
      method: 'delete',
      path: `/${FREE_SHIPPING}`,
      summary: 'Keep the free shipping that came with the shop, and end the warning',
      responses: { 204: { description: 'Dismissed' } },
    }),
    async (c) => {
      await keepStarterShipping(c.var.shop)
      return c.body(null, 204)
    },
  )
