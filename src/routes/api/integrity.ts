import { apiGroup, json, route } from '../../http/api'
import { checkIntegrity, integritySchema } from '../../services/transfer/integrity/check-integrity'

export const integrity = apiGroup().openapi(
  route('audit:read', {
    method: 'get',
    path: '/',
    summary: "Check that the shop's data agrees with itself",
    description: 'Reads every order and product, and changes nothing.',
    responses: { 200: json(integritySchema, 'What was found') },
  }),
  async (c) => c.json(await checkIntegrity(c.var.shop), 200),
)
