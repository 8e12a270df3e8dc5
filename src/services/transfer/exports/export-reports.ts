import { type CsvCell, streamCsv } from '../../../domain/core/csv'
import { toOffsetTime } from '../../../domain/core/zoned-time'
import { spanOf } from '../../../domain/sales/report-period'
import type { Shop } from '../../core/shop'
import { getPaymentReport, getSalesReport, getTaxReport } from '../../sales/reports/reports'
import type { Amounts, ReportHeading, ReportQuery } from '../../sales/reports/schemas'
import { type Columns, money } from './csv-export'

type Download = { fileName: string; body: ReadableStream<Uint8Array> }

export type ReportFile = {
  name: 'sales' | 'products' | 'taxes' | 'payments'
  holds: string
  open(shop: Shop, query: ReportQuery): Promise<Download>
}

/** Each row repeats the period, so that the files of several periods can be pasted together. */
function toFile<Row>(name: string, heading: ReportHeading, rows: Row[], columns: Columns<Row>): Download {
  const { from, to, timeZone, currency, complete } = heading
  const { start, end } = spanOf(heading, timeZone)
  const shared = {
    Currency: currency,
    'Period Start': toOffsetTime(start, timeZone),
    'Period End': toOffsetTime(end - 1, timeZone),
    Complete: complete,
  }
  async function* pages(): AsyncGenerator<CsvCell[][]> {
    yield rows.map((row) => [...Object.values(columns).map((cell) => cell(row)), ...Object.values(shared)])
  }
  return {
    fileName: `${name}-${from}-to-${to}${complete ? '' : '-incomplete'}.csv`,
    body: streamCsv([...Object.keys(columns), ...Object.keys(shared)], pages()),
  }
}

function amountColumns({ currency }: ReportHeading): Columns<Amounts> {
  return {
    Net: ({ net }) => money(net, currency),
    Tax: ({ tax }) => money(tax, currency),
    Total: ({ total }) => money(total, currency),
  }
}

export const REPORT_FILES: ReportFile[] = [
  {
    name: 'sales',
    holds: 'Sales by day',
    async open(shop, query) {
      const report = await getSalesReport(shop, query)
      return toFile(this.name, report, report.days, {
        Date: ({ date }) => date,
        Orders: ({ orders }) => orders,
        ...amountColumns(report),
      })
    },
  },
  {
    name: 'products',
    holds: 'Sales by product',
    async open(shop, query) {
      const report = await getSalesReport(shop, query)
      return toFile(this.name, report, report.products, {
        'Product ID': ({ productId }) => productId,
        Name: ({ name }) => name,
        Units: ({ units }) => units,
        ...amountColumns(report),
      })
    },
  },
  {
    name: 'taxes',
    holds: 'Tax by place and rate',
    async open(shop, query) {
      const report = await getTaxReport(shop, query)
      return toFile(this.name, report, report.data, {
        Country: ({ country }) => country,
        Region: ({ region }) => region,
        Name: ({ name }) => name,
        Percent: ({ percent }) => percent,
        Net: ({ net }) => money(net, report.currency),
        Tax: ({ tax }) => money(tax, report.currency),
      })
    },
  },
  {
    name: 'payments',
    holds: 'Payments, refunds and lost disputes by method',
    async open(shop, query) {
      const report = await getPaymentReport(shop, query)
      return toFile(this.name, report, report.data, {
        Method: ({ method }) => method,
        Payments: ({ payments }) => payments.count,
        Paid: ({ payments }) => money(payments.amount, report.currency),
        Refunds: ({ refunds }) => refunds.count,
        Refunded: ({ refunds }) => money(refunds.amount, report.currency),
        'Lost Disputes': ({ lostDisputes }) => lostDisputes.count,
        'Lost In Disputes': ({ lostDisputes }) => money(lostDisputes.amount, report.currency),
        Net: ({ net }) => money(net, report.currency),
      })
    },
  },
]
