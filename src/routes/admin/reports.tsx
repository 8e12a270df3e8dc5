import { allow } from '../../http/access'
import { group } from '../../http/context'
import { downloadHeaders } from '../../http/download'
import { getReports } from '../../services/sales/reports/reports'
import { reportQuery } from '../../services/sales/reports/schemas'
import { REPORT_FILES } from '../../services/transfer/exports/export-reports'
import { CSV_TYPE } from '../../services/transfer/exports/exports'
import { ReportsPage } from '../../views/admin/reports'
import { validListQuery } from './handlers'

export const reports = group().get('/', allow('orders:read'), validListQuery(reportQuery), async (c) =>
  c.render(<ReportsPage reports={await getReports(c.var.shop, c.req.valid('query'))} />, { title: 'Reports' }),
)

for (const file of REPORT_FILES) {
  reports.get(`/${file.name}.csv`, allow('orders:read'), validListQuery(reportQuery), async (c) => {
    const { fileName, body } = await file.open(c.var.shop, c.req.valid('query'))
    return c.body(body, 200, downloadHeaders(CSV_TYPE, fileName))
  })
}
