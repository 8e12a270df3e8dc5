import { sql } from 'drizzle-orm'
import { param, type Statement, template } from '../../../db/statement'
import { mergeSumChanges, type SumChange } from '../../../domain/sales/book-sums'

// Few enough for one bound value, whatever the products' names.
const CHANGES_PER_STATEMENT = 1_000

const CHANGES = sql`(SELECT value ->> 'kind' AS kind, value ->> 'key' AS "key", value ->> 'day' AS day, value ->> 'name' AS name,
  value ->> 'count' AS count, value ->> 'net' AS net, value ->> 'tax' AS tax FROM json_each(${param('changes')})) c`

const STEPS = [
  // A day starts where the one before it ended.
  sql`INSERT INTO book_sums (kind, "key", day, count, net, tax)
    SELECT c.kind, c."key", c.day, coalesce(s.count, 0), coalesce(s.net, 0), coalesce(s.tax, 0) FROM ${CHANGES}
    LEFT JOIN book_sums s ON s.rowid = (SELECT rowid FROM book_sums
      WHERE kind = c.kind AND "key" = c."key" AND day < c.day ORDER BY day DESC LIMIT 1)
    WHERE true ON CONFLICT DO NOTHING`,
  // There are later days only while old orders are being entered, or just after a change of time zone.
  sql`UPDATE book_sums SET count = book_sums.count + added.count, net = book_sums.net + added.net, tax = book_sums.tax + added.tax
    FROM (SELECT s.rowid AS id, sum(c.count) AS count, sum(c.net) AS net, sum(c.tax) AS tax FROM ${CHANGES}
      CROSS JOIN book_sums s ON s.kind = c.kind AND s."key" = c."key" AND s.day >= c.day GROUP BY s.rowid) added
    WHERE book_sums.rowid = added.id`,
  sql`INSERT INTO book_keys (kind, "key", name, first_day, last_day) SELECT kind, "key", name, day, day FROM ${CHANGES} WHERE true
    ON CONFLICT DO UPDATE SET first_day = min(first_day, excluded.first_day), last_day = max(last_day, excluded.last_day),
      name = iif(excluded.last_day > last_day, excluded.name, name)
    WHERE excluded.last_day NOT BETWEEN first_day AND last_day`,
].map((step) => template<{ changes: string }>(() => step))

export function writeSums(changes: SumChange[]): Statement[] {
  const merged = mergeSumChanges(changes)
  const statements: Statement[] = []
  for (let start = 0; start < merged.length; start += CHANGES_PER_STATEMENT) {
    const params = { changes: JSON.stringify(merged.slice(start, start + CHANGES_PER_STATEMENT)) }
    statements.push(...STEPS.map((step) => step(params)))
  }
  return statements
}
