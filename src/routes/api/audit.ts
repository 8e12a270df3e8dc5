import { apiGroup, json, route } from '../../http/api'
import { auditQuery, auditRecordSchema, listAudit } from '../../services/core/audit/list-audit'
import { pageSchema } from '../../services/core/paging'

export const audit = apiGroup().openapi(
  route('audit:read', {
    method: 'get',
    path: '/',
    summary: 'Read the audit log',
    request: { query: auditQuery },
    responses: { 200: json(pageSchema(auditRecordSchema), 'A page of entries, newest first') },
  }),
  async (c) => c.json(await listAudit(c.var.shop, c.req.valid('query')), 200),
)
