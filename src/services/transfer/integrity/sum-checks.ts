// These compare the running sums with the entries in SQL, apart from the code that wrote them.
import { type SQL, sql } from 'drizzle-orm'
import { DAY_MS } from '../../../domain/core/durations'
import type { Sweep } from './checks'

const PROBLEM = { code: 'book_sums', message: 'A sum that reports read differs from the entries of that day.' }

/** SQLite writes the percent in a tax's key otherwise than JavaScript does. */
const keyOf = (row: string): SQL =>
  sql.raw(`iif(${row}.kind = 'tax', json_array(${row}."key" ->> 0, ${row}."key" ->> 1, ${row}."key" ->> 2,
    CAST(${row}."key" ->> 3 AS REAL)), ${row}."key")`)

const isFirstOf = (entries: string): SQL =>
  sql.raw(`e.id = (SELECT min(id) FROM book_entries WHERE order_id = e.order_id AND ${entries})`)

/** A row for each sum that an entry `e` belongs in. */
function sharesOf(entries: SQL, condition: SQL): SQL {
  return sql`SELECT e.day, iif(role.value = 'own', iif(e.kind = 'line', 'product', e.kind), role.value) AS kind,
      CASE role.value WHEN 'own' THEN coalesce(e.product_id, e.method, '')
        WHEN 'tax' THEN json_array(e.country, e.region, coalesce(layer.value ->> 'name', e.tax_name),
          CAST(coalesce(layer.value ->> 'percent', e.tax_percent) AS REAL)) ELSE '' END AS subject,
      CASE role.value WHEN 'own' THEN e.units WHEN 'sales' THEN ${isFirstOf('document_id IS NOT NULL')}
        WHEN 'credits' THEN ${isFirstOf('document_id = e.document_id')} ELSE 0 END AS count,
      iif(role.value = 'credits', -1, 1) * coalesce(layer.value ->> 'net', e.shop_net, e.net) AS net,
      iif(role.value = 'credits', -1, 1) * coalesce(layer.value ->> 'tax', e.shop_tax, e.tax) AS tax
    FROM ${entries} CROSS JOIN json_each(CASE (SELECT type FROM documents WHERE id = e.document_id)
      WHEN 'invoice' THEN '["own","sales","tax"]' WHEN 'credit_note' THEN '["own","sales","tax","credits"]'
      ELSE '["own"]' END) role
    LEFT JOIN json_each(iif(role.value = 'tax', coalesce(e.shop_layers, e.layers), NULL)) layer
    WHERE ${condition}`
}

// Whatever the time zone, an entry's time is within a day of its day in UTC.
const ON_THE_DAY = sql`e.at BETWEEN unixepoch(days.day) * 1000 - ${DAY_MS} AND unixepoch(days.day) * 1000 + ${2 * DAY_MS}
  AND e.day = days.day`

/** Each sum has grown since the row before it by that day's entries. */
const sums: Sweep = {
  table: 'book_sums',
  rowsAtOnce: 200,
  checks: (within) => {
    const entries = sql`(SELECT DISTINCT day FROM book_sums s WHERE ${within('s')}) days
      CROSS JOIN book_entries e INDEXED BY entries_by_time`
    const faults = sql`SELECT trim(kind || ' ' || subject) || ' ' || day AS id FROM (
        SELECT *, 0 AS checked FROM (${sharesOf(entries, ON_THE_DAY)})
        UNION ALL SELECT s.day, s.kind, ${keyOf('s')},
          coalesce(b.count, 0) - s.count, coalesce(b.net, 0) - s.net, coalesce(b.tax, 0) - s.tax, 1
        FROM book_sums s LEFT JOIN book_sums b ON b.rowid = (SELECT rowid FROM book_sums
          WHERE kind = s.kind AND "key" = s."key" AND day < s.day ORDER BY day DESC LIMIT 1)
        WHERE ${within('s')}
      ) GROUP BY day, kind, subject HAVING max(checked) AND (total(count) <> 0 OR total(net) <> 0 OR total(tax) <> 0)`
    return [{ ...PROBLEM, faults }]
  },
}

const isSummed = (key: SQL): SQL => sql`EXISTS (SELECT 1 FROM book_keys k CROSS JOIN book_sums s
  ON s.kind = k.kind AND s."key" = k."key" AND s.day = wanted.day
  WHERE k.kind = wanted.kind AND ${key} = wanted.subject AND wanted.day BETWEEN k.first_day AND k.last_day)`

/** Each entry has its sums, where a report will find them. */
const entries: Sweep = {
  table: 'book_entries',
  rowsAtOnce: 5_000,
  checks: (within) => [
    {
      ...PROBLEM,
      faults: sql`SELECT trim(kind || ' ' || subject) || ' ' || day AS id
        FROM (SELECT DISTINCT day, kind, subject FROM (${sharesOf(sql`book_entries e`, within('e'))}) LIMIT -1) wanted
        WHERE NOT iif(kind = 'tax', ${isSummed(keyOf('k'))}, ${isSummed(sql`k."key"`)})`,
    },
  ],
}

export const sumSweeps: Sweep[] = [sums, entries]
