import { allow } from '../../http/access'
import { group } from '../../http/context'
import { knownActors } from '../../services/core/audit/list-actors'
import { auditQuery, listAudit } from '../../services/core/audit/list-audit'
import { nameSubjects } from '../../services/core/audit/name-subjects'
import { checkIntegrity } from '../../services/transfer/integrity/check-integrity'
import { AuditPage } from '../../views/admin/audit'
import { IntegrityPage } from '../../views/admin/integrity'
import { dayRange, validListQuery } from './handlers'

export const audit = group()
  .get('/', allow('audit:read'), validListQuery(auditQuery, dayRange), async (c) => {
    const { shop } = c.var
    const actors = shop.db.alongside(knownActors)
    const page = await listAudit(shop, c.req.valid('query'))
    const names = await nameSubjects(shop, page.data)
    return c.render(<AuditPage page={page} actors={await actors()} names={names} />, { title: 'Audit log' })
  })
  .get('/integrity', allow('audit:read'), async (c) => {
    const { problems } = await checkIntegrity(c.var.shop)
    return c.render(<IntegrityPage problems={problems} />, { title: 'Integrity check' })
  })
