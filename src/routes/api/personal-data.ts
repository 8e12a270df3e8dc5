import { z } from 'zod'
import { apiGroup, json, jsonBody, route } from '../../http/api'
import { erasePerson } from '../../services/people/personal-data/erase-person'
import { exportPerson } from '../../services/people/personal-data/export-person'
import { erasureSchema, personalDataSchema, personInput } from '../../services/people/personal-data/schemas'

export const personalData = apiGroup()
  .openapi(
    route('customers:read', {
      method: 'get',
      path: '/personal-data',
      summary: 'Export everything about an email address',
      description: "A guest's too. Also needs `orders:read`.",
      request: { query: z.object(personInput.shape) },
      responses: { 200: json(personalDataSchema, 'What the shop holds') },
    }),
    async (c) => c.json(await exportPerson(c.var.shop, c.req.valid('query').email), 200),
  )
  .openapi(
    route('customers:write', {
      method: 'post',
      path: '/erasures',
      summary: 'Erase everything about an email address',
      description:
        'Issued documents keep the name and billing address. Also needs `orders:write`. Refusal: `order_unfinished`.',
      request: { body: jsonBody(personInput) },
      responses: { 201: json(erasureSchema, 'The erasure') },
    }),
    async (c) => c.json(await erasePerson(c.var.shop, c.req.valid('json').email), 201),
  )
