import { z } from 'zod'
import { apiGroup, json, route } from '../../http/api'
import { downloadHeaders } from '../../http/download'
import { getPaymentReport, getSalesReport, getTaxReport } from '../../services/sales/reports/reports'
import {
  paymentReportSchema,
  reportQuery,
  salesReportSchema,
  taxReportSchema,
} from '../../services/sales/reports/schemas'
import { REPORT_FILES } from '../../services/transfer/exports/export-reports'
import { CSV_TYPE } from '../../services/transfer/exports/exports'

const csvFiles = REPORT_FILES.map((file) =>
  apiGroup().openapi(
    route('orders:read', {
      method: 'get',
      path: `/${file.name}.csv`,
      summary: `Download the report ${file.name}.csv`,
      request: { query: reportQuery },
      responses: { 200: { description: file.holds, content: { 'text/csv': { schema: z.string() } } } },
    }),
    async (c) => {
      const { fileName, body } = await file.open(c.var.shop, c.req.valid('query'))
      return c.body(body, 200, downloadHeaders(CSV_TYPE, fileName))
    },
  ),
).reduce((all, one) => all.route('/', one))

export const reports = apiGroup()
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/sales',
      summary: 'Report sales by day and product',
      request: { query: reportQuery },
      responses: { 200: json(salesReportSchema, "The period's invoices less its credit notes") },
    }),
    async (c) => c.json(await getSalesReport(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/taxes',
      summary: 'Report tax by place and rate',
      request: { query: reportQuery },
      responses: { 200: json(taxReportSchema, "The period's invoices less its credit notes") },
    }),
    async (c) => c.json(await getTaxReport(c.var.shop, c.req.valid('query')), 200),
  )
  .openapi(
    route('orders:read', {
      method: 'get',
      path: '/payments',
      summary: 'Report payments, refunds and lost disputes by method',
      request: { query: reportQuery },
      responses: { 200: json(paymentReportSchema, 'The money that moved in the period') },
    }),
    async (c) => c.json(await getPaymentReport(c.var.shop, c.req.valid('query')), 200),
  )
  .route('/', csvFiles)
