import { adjustStock, apiGroup, json, jsonBody, route, signedInCustomer, z } from 'edge-webstore/services'
import { pointsOf } from './points'

export const apiRoutes = apiGroup()
  .openapi(
    route('customer', {
      method: 'get',
      path: '/points',
      summary: "Get the signed-in customer's tea club points",
      responses: { 200: json(z.object({ points: z.int() }), 'The points') },
    }),
    async (c) => c.json({ points: await pointsOf(c.var.shop, signedInCustomer(c).id) }, 200),
  )
  .openapi(
    route('stock:write', {
      method: 'post',
      path: '/tastings',
      summary: 'Open a tin for a tasting',
      request: { body: jsonBody(z.strictObject({ variantId: z.string() })) },
      responses: { 201: json(z.object({ movementId: z.string() }), 'The tin was taken out of stock') },
    }),
    async (c) => {
      const { variantId } = c.req.valid('json')
      const movement = await adjustStock(c.var.shop, { variantId, delta: -1, reason: 'Tasting' })
      return c.json({ movementId: movement.id }, 201)
    },
  )
