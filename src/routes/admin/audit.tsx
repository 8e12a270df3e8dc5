import { allow } from '../../http/access'
import { group } from '../../http/context'
import { listActors } from '../../services/audit/list-actors'
import { auditQuery, listAudit } from '../../services/audit/list-audit'
import { AuditPage } from '../../views/admin/audit'
import { dayRange, listQuery } from './handlers'

export const audit = group().get('/', allow('audit:read'), async (c) => {
  const { shop } = c.var
  const actors = await listActors(shop)
  const page = await listAudit(shop, listQuery(c, auditQuery, await dayRange(c)))
  return c.render(<AuditPage page={page} actors={actors} />, { title: 'Audit log' })
})
