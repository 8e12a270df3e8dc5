import { allow } from '../../http/access'
import { group } from '../../http/context'
import { loadDashboard } from '../../services/reports/load-dashboard'
import { periodQuery } from '../../services/reports/sales-report'
import { DashboardPage } from '../../views/admin/dashboard'
import { listQuery } from './handlers'

export const dashboard = group().get('/', allow('staff'), async (c) =>
  c.render(<DashboardPage {...(await loadDashboard(c.var.shop, listQuery(c, periodQuery)))} />, { title: 'Home' }),
)
