import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, type Read, selectRaw } from '../../../db/read'
import { sumOf } from '../../../domain/core/shares'
import { isDay } from '../../../domain/core/zoned-time'
import { PERIOD_PRESETS, type Period, type Span } from '../../../domain/sales/report-period'

const day = z.string().refine(isDay, 'Must be a real date, such as 2027-02-28.').optional()

export const periodQuery = z.object({ period: z.enum(PERIOD_PRESETS).default('30d'), from: day, to: day })

/** The rankings read each order's lines, so they stop at this many of the period's latest orders. */
export const MOST_RANKED_ORDERS = 2_000
const RANKS = 5

/** Of the orders placed in a span and not canceled. `sales` is their totals less `refunded`. */
export type Sales = Span & { orders: number; sales: number; refunded: number }
export type BestSeller = { productId: string; name: string; exists: 0 | 1; units: number; sales: number }
export type TopCustomer = { email: string; name: string; orders: number; sales: number }

export type SalesReport = {
  period: Period
  buckets: Sales[]
  total: Sales
  previous: Sales
  bestSellers: BestSeller[]
  topCustomers: TopCustomer[]
}

/** One range of the covering index for each span. */
function salesIn(spans: Span[]): Read<Sales[]> {
  return selectRaw(sql`SELECT span.value ->> 'start' AS start, span.value ->> 'end' AS "end", count(o.total) AS orders,
      total(o.total - o.amount_refunded) AS sales, total(o.amount_refunded) AS refunded
    FROM json_each(${JSON.stringify(spans)}) span LEFT JOIN orders o INDEXED BY orders_by_time
      ON o.created_at >= span.value ->> 'start' AND o.created_at < span.value ->> 'end' AND o.status <> 'canceled'
    GROUP BY span.key ORDER BY span.key`)
}

function rankedOrders({ start, end }: Span): SQL {
  return sql`(SELECT id, number, email, total - amount_refunded AS sales FROM orders INDEXED BY orders_by_time
    WHERE created_at >= ${start} AND created_at < ${end} AND status <> 'canceled'
    ORDER BY created_at DESC LIMIT ${MOST_RANKED_ORDERS})`
}

function bestSellers(span: Span): Read<BestSeller[]> {
  return selectRaw(sql`SELECT productId, coalesce(p.name, sold.name) AS name, p.id IS NOT NULL AS "exists", units, sales
    FROM (SELECT l.product_id AS productId, min(l.name) AS name, sum(l.quantity) AS units, total(l.total) AS sales
      FROM ${rankedOrders(span)} o CROSS JOIN order_lines l ON l.order_id = o.id
      GROUP BY l.product_id ORDER BY units DESC, sales DESC LIMIT ${RANKS}) sold
    LEFT JOIN products p ON p.id = productId ORDER BY units DESC, sales DESC`)
}

function topCustomers(span: Span): Read<TopCustomer[]> {
  return selectRaw(sql`SELECT email, orders, sales,
      (SELECT shipping_address ->> 'name' FROM orders WHERE number = latest) AS name
    FROM (SELECT email, count(*) AS orders, total(sales) AS sales, max(number) AS latest FROM ${rankedOrders(span)}
      GROUP BY email ORDER BY 3 DESC, email LIMIT ${RANKS}) ORDER BY sales DESC, email`)
}

function added(parts: Sales[], { start, end }: Span): Sales {
  const sum = (field: keyof Sales): number => sumOf(parts, (part) => part[field])
  return { start, end, orders: sum('orders'), sales: sum('sales'), refunded: sum('refunded') }
}

export function salesReport(period: Period): Read<SalesReport> {
  return all({
    buckets: salesIn(period.buckets),
    previous: salesIn([period.previous]).map((parts) => added(parts, period.previous)),
    bestSellers: bestSellers(period),
    topCustomers: topCustomers(period),
  }).map((report) => ({ ...report, period, total: added(report.buckets, period) }))
}
