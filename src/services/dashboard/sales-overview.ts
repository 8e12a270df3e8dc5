import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, type Read, selectRaw } from '../../db/read'
import { DAY_MS } from '../../domain/core/durations'
import { sumOf } from '../../domain/core/shares'
import { dayOf, PERIOD_PRESETS, type Period, type Span, spanOf } from '../../domain/sales/report-period'
import {
  booksAreComplete,
  countOfOrders,
  type ProductSum,
  salesByDay,
  sumOver,
  sumsByKey,
  topProducts,
} from '../sales/reports/read-sums'
import { dayField } from '../sales/reports/schemas'

export const periodQuery = z.object({
  period: z.enum(PERIOD_PRESETS).default('30d'),
  from: dayField,
  to: dayField,
  rank: z.literal('customers').optional(),
})

const RANKS = 5

/** Of an entry, in the shop's currency. */
const OWN_TOTAL = sql.raw('coalesce(shop_net + shop_tax, net + tax)')
/** Ranking customers reads all of a period's entries, so above this many orders it waits until staff ask for it. */
const MOST_RANKED_UNASKED = 1_000

/** Invoices less credit notes. An order counts at its first invoice. */
export type Sales = { orders: number; sales: number }
export type TopCustomer = Sales & { email: string; name: string }

export type SalesOverview = {
  period: Period
  complete: boolean
  buckets: (Span & Sales)[]
  total: Sales
  previous: Sales
  refunded: number
  bestSellers: ProductSum[]
  /** Undefined where they have to be asked for. */
  topCustomers?: TopCustomer[]
}

/** For parts of a day, of which the sums know nothing. */
function salesIn(spans: Span[]): Read<(Span & Sales)[]> {
  return selectRaw(sql`SELECT span.value ->> 'start' AS start, span.value ->> 'end' AS "end", total(${OWN_TOTAL}) AS sales,
      total(e.id = (SELECT min(id) FROM book_entries WHERE order_id = e.order_id AND document_id IS NOT NULL)) AS orders
    FROM json_each(${JSON.stringify(spans)}) span LEFT JOIN book_entries e INDEXED BY entries_by_time
      ON e.at >= span.value ->> 'start' AND e.at < span.value ->> 'end' AND e.document_id IS NOT NULL
    GROUP BY span.key ORDER BY span.key`)
}

function salesByBucket(period: Period, timeZone: string): Read<(Span & Sales)[]> {
  if (period.unit === 'hour') return salesIn(period.buckets)
  return salesByDay(period).map((days) =>
    period.buckets.map((span) => {
      const [first, last] = [dayOf(span.start, timeZone), dayOf(span.end - 1, timeZone)]
      const within = days.filter(({ day }) => day >= first && day <= last)
      return { ...span, orders: sumOf(within, ({ count }) => count), sales: sumOf(within, ({ total }) => total) }
    }),
  )
}

/** The whole days, less the rest of a last day that ends early. */
function salesBefore({ previous: { start, end } }: Period, timeZone: string): Read<Sales> {
  const days = { from: dayOf(start, timeZone), to: dayOf(Math.max(start, end - 1), timeZone) }
  const rest = { start: end, end: spanOf(days, timeZone).end }
  return all({ whole: sumOver('sales', days), rest: salesIn([rest]) }).map(({ whole, rest: [late] }) => ({
    orders: whole.count - (late?.orders ?? 0),
    sales: whole.total - (late?.sales ?? 0),
  }))
}

/** The margin finds entries whose day was that of an earlier time zone. */
function salesByOrder({ from, to, start, end }: Period, mostOrders: number): SQL {
  const until = sql`iif(${countOfOrders({ from, to })} > ${mostOrders}, 0, ${end + DAY_MS})`
  return sql`(SELECT order_id, total(${OWN_TOTAL}) AS sales FROM book_entries INDEXED BY entries_by_time
    WHERE at BETWEEN ${start - DAY_MS} AND ${until} AND day BETWEEN ${from} AND ${to} AND document_id IS NOT NULL
    GROUP BY order_id)`
}

/** A running sum for each buyer would be nearly as many rows as the entries, and would hold personal data. */
function topCustomers(period: Period, mostOrders: number): Read<TopCustomer[]> {
  return selectRaw(sql`SELECT email, orders, sales,
      (SELECT shipping_address ->> 'name' FROM orders WHERE number = latest) AS name
    FROM (SELECT o.email, count(*) AS orders, total(sold.sales) AS sales, max(o.number) AS latest
      FROM ${salesByOrder(period, mostOrders)} sold CROSS JOIN orders o ON o.id = sold.order_id WHERE o.email <> ''
      GROUP BY o.email HAVING total(sold.sales) > 0 ORDER BY 3 DESC, 1 LIMIT ${RANKS}) ORDER BY sales DESC, email`)
}

export function salesOverview(period: Period, timeZone: string, rank?: 'customers'): Read<SalesOverview> {
  const mostOrders = rank ? Number.MAX_SAFE_INTEGER : MOST_RANKED_UNASKED
  return all({
    complete: booksAreComplete(),
    buckets: salesByBucket(period, timeZone),
    total: sumOver('sales', period).map(({ count, total }) => ({ orders: count, sales: total })),
    previous: salesBefore(period, timeZone),
    refunded: sumsByKey('refund', period).map((sums) => sumOf(sums, ({ total }) => total)),
    bestSellers: topProducts(period, 'count', RANKS).map((sums) => sums.filter(({ count }) => count > 0)),
    ranked: topCustomers(period, mostOrders),
  }).map(({ ranked, ...overview }) => ({
    ...overview,
    period,
    topCustomers: overview.total.orders > mostOrders ? undefined : ranked,
  }))
}
