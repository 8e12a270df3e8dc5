import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw, selectValue } from '../../../db/read'
import type { SumKind } from '../../../domain/sales/book-sums'
import type { Days } from '../../../domain/sales/report-period'

/** `total` is `net` plus `tax`. */
export type Sum = { count: number; net: number; tax: number; total: number }
export type KeyedSum = Sum & { key: string }
export type ProductSum = KeyedSum & { name: string; exists: 0 | 1 }

export const NO_SUM: Sum = { count: 0, net: 0, tax: 0, total: 0 }

/** What the running sum `s` has gained since the earlier row `b`, of which there may be none. */
const GAIN = sql`s.count - coalesce(b.count, 0) AS count, s.net - coalesce(b.net, 0) AS net,
  s.tax - coalesce(b.tax, 0) AS tax, s.net + s.tax - coalesce(b.net + b.tax, 0) AS total`

/** Two look-ups for each key. One whose entries cancel out within the period is left out. */
function gains(kind: SumKind, { from, to }: Days, keys = sql`k.last_day >= ${from}`): SQL {
  const latest = (day: SQL): SQL =>
    sql`(SELECT rowid FROM book_sums WHERE kind = k.kind AND "key" = k."key" AND ${day} ORDER BY day DESC LIMIT 1)`
  return sql`SELECT * FROM (SELECT k."key", k.name, ${GAIN} FROM book_keys k
      CROSS JOIN book_sums s ON s.rowid = ${latest(sql`day <= ${to}`)}
      LEFT JOIN book_sums b ON b.rowid = ${latest(sql`day < ${from}`)}
      WHERE k.kind = ${kind} AND ${keys} AND k.first_day <= ${to})
    WHERE count <> 0 OR net <> 0 OR tax <> 0`
}

export function sumsByKey(kind: SumKind, days: Days): Read<KeyedSum[]> {
  return selectRaw(gains(kind, days))
}

/** For the kinds that have a single key. */
export function sumOver(kind: 'sales' | 'credits' | 'shipping', days: Days): Read<Sum> {
  return sumsByKey(kind, days).map(([sum]) => sum ?? NO_SUM)
}

/** For use inside another query. */
export function countOfOrders(days: Days): SQL {
  return sql`(SELECT total(count) FROM (${gains('sales', days)}))`
}

/** Only the days on which something was invoiced or credited. */
export function salesByDay({ from, to }: Days): Read<(Sum & { day: string })[]> {
  return selectRaw(sql`SELECT s.day, ${GAIN} FROM book_sums s LEFT JOIN book_sums b ON b.rowid = (SELECT rowid
      FROM book_sums WHERE kind = 'sales' AND "key" = '' AND day < s.day ORDER BY day DESC LIMIT 1)
    WHERE s.kind = 'sales' AND s."key" = '' AND s.day BETWEEN ${from} AND ${to} ORDER BY s.day`)
}

/** A product that has been deleted keeps the name under which it was last sold. */
function named(sums: SQL, order: SQL): Read<ProductSum[]> {
  return selectRaw(sql`SELECT sold."key", count, net, tax, total, p.id IS NOT NULL AS "exists",
      coalesce(p.name, iif(sold."key" = '', 'Custom items', sold.name)) AS name
    FROM (${sums}) sold LEFT JOIN products p ON p.id = sold."key" ORDER BY ${order}`)
}

export function topProducts(days: Days, by: 'count' | 'total', limit: number): Read<ProductSum[]> {
  const order = sql.raw(`${by} DESC, total DESC, 1`)
  return named(sql`${gains('product', days)} ORDER BY ${order} LIMIT ${limit}`, order)
}

/** In the order of their ids, from `firstKey` on. */
export function productsFrom(days: Days, firstKey: string, limit: number): Read<ProductSum[]> {
  const keys = sql`k."key" >= ${firstKey} AND +k.last_day >= ${days.from}`
  return named(sql`${gains('product', days, keys)} ORDER BY "key" LIMIT ${limit}`, sql`1`)
}

/** False while orders from before the books are still being entered. */
export function booksAreComplete(): Read<boolean> {
  return selectValue(sql`SELECT 1 FROM orders INDEXED BY orders_unbooked WHERE booked IS NULL LIMIT 1`).map(
    (found) => found === undefined,
  )
}
