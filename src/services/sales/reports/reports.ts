import { all, type Read } from '../../../db/read'
import { type Days, reportDays } from '../../../domain/sales/report-period'
import type { Shop } from '../../core/shop'
import {
  booksAreComplete,
  type KeyedSum,
  NO_SUM,
  type ProductSum,
  productsFrom,
  salesByDay,
  sumOver,
  sumsByKey,
  topProducts,
} from './read-sums'
import type { Amounts, PaymentReport, ReportHeading, ReportQuery, SalesReport, TaxReport } from './schemas'

// Few enough for one answer from libSQL, whatever their names.
const PRODUCTS_PER_READ = 5_000
const PRODUCTS_ON_PAGE = 50

async function readReport<Body>(
  shop: Shop,
  query: ReportQuery,
  read: (days: Days) => Read<Body>,
): Promise<ReportHeading & Body> {
  const { timeZone, currency } = await shop.settings()
  const days = reportDays(query, shop.now(), timeZone)
  const { complete, body } = await shop.db.read(all({ complete: booksAreComplete(), body: read(days) }))
  return { ...days, timeZone, currency, complete, ...body }
}

const amountsOf = ({ net, tax, total }: Amounts): Amounts => ({ net, tax, total })

type Sales = Omit<SalesReport, keyof ReportHeading | 'products'>

function sales(days: Days): Read<Sales> {
  return all({
    sum: sumOver('sales', days),
    shipping: sumOver('shipping', days).map(amountsOf),
    credited: sumOver('credits', days).map(amountsOf),
    days: salesByDay(days).map((sums) => sums.map((sum) => ({ date: sum.day, orders: sum.count, ...amountsOf(sum) }))),
  }).map(({ sum, ...parts }) => ({ orders: sum.count, ...amountsOf(sum), ...parts }))
}

function taxes(days: Days): Read<TaxReport['data']> {
  const placeOf = ({ country, region }: TaxReport['data'][number]): string => `${country} ${region ?? ''}`
  return sumsByKey('tax', days).map((sums) =>
    sums
      .map(({ key, net, tax }) => {
        const [country, region, name, percent]: [string, string | null, string, number] = JSON.parse(key)
        return { country, region, name, percent, net, tax }
      })
      .sort((a, b) => placeOf(a).localeCompare(placeOf(b), 'en') || b.percent - a.percent),
  )
}

function payments(days: Days): Read<PaymentReport['data']> {
  const reads = {
    paid: sumsByKey('payment', days),
    refunded: sumsByKey('refund', days),
    lost: sumsByKey('chargeback', days),
  }
  return all(reads).map(({ paid, refunded, lost }) =>
    [...new Set([...paid, ...refunded, ...lost].map(({ key }) => key))].sort().map((method) => {
      const transfersIn = (sums: KeyedSum[]): { count: number; amount: number } => {
        const { count, total } = sums.find(({ key }) => key === method) ?? NO_SUM
        return { count, amount: total }
      }
      const [payments, refunds, lostDisputes] = [transfersIn(paid), transfersIn(refunded), transfersIn(lost)]
      return { method, payments, refunds, lostDisputes, net: payments.amount - refunds.amount - lostDisputes.amount }
    }),
  )
}

export async function getSalesReport(shop: Shop, query: ReportQuery): Promise<SalesReport> {
  // The one product too many is where the next read starts.
  const stretch = (days: Days, firstKey: string): Read<ProductSum[]> =>
    productsFrom(days, firstKey, PRODUCTS_PER_READ + 1)
  const { totals, first, ...heading } = await readReport(shop, query, (days) =>
    all({ totals: sales(days), first: stretch(days, '') }),
  )
  const stretches = [first]
  for (let next = first[PRODUCTS_PER_READ]; next; next = stretches.at(-1)?.[PRODUCTS_PER_READ]) {
    stretches.push(await shop.db.read(stretch(heading, next.key)))
  }
  const products = stretches
    .flatMap((sums) => sums.slice(0, PRODUCTS_PER_READ))
    .map((sum) => ({ productId: sum.key, name: sum.name, units: sum.count, ...amountsOf(sum) }))
  return { ...heading, ...totals, products: products.sort((a, b) => b.total - a.total) }
}

export function getTaxReport(shop: Shop, query: ReportQuery): Promise<TaxReport> {
  return readReport(shop, query, (days) => all({ data: taxes(days) }))
}

export function getPaymentReport(shop: Shop, query: ReportQuery): Promise<PaymentReport> {
  return readReport(shop, query, (days) => all({ data: payments(days) }))
}

export type Reports = ReportHeading & {
  today: string
  sales: Sales
  products: { top: ProductSum[]; hasMore: boolean }
  taxes: TaxReport['data']
  payments: PaymentReport['data']
}

/** All of them as of one moment, with only the products that sold most. */
export async function getReports(shop: Shop, query: ReportQuery): Promise<Reports> {
  const reports = await readReport(shop, query, (days) =>
    all({
      sales: sales(days),
      products: topProducts(days, 'total', PRODUCTS_ON_PAGE + 1).map((sums) => ({
        top: sums.slice(0, PRODUCTS_ON_PAGE),
        hasMore: sums.length > PRODUCTS_ON_PAGE,
      })),
      taxes: taxes(days),
      payments: payments(days),
    }),
  )
  return { ...reports, today: reportDays({}, shop.now(), reports.timeZone).to }
}
