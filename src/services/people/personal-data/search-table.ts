import { type SQL, sql } from 'drizzle-orm'
import { selectRaw, selectValue } from '../../../db/read'
import { listOf } from '../../../db/statement'
import type { Shop } from '../../core/shop'

/** How many rows one statement looks through, so that checkouts never wait long behind it. */
const ROWS_AT_ONCE = {
  audit_entries: 200_000,
  stock_movements: 500_000,
  carts: 100_000,
  outbox: 10_000,
  idempotency_keys: 10_000,
}

/**
 * For a condition that no index serves. An index by person would cost every checkout a write, for a rare request, so
 * the table is read in stretches instead. The result is the same condition, made cheap: it looks only at the rows that
 * were found and at the newest stretch, and so also holds for rows that are added before it is used.
 */
export async function searchTable(shop: Shop, table: keyof typeof ROWS_AT_ONCE, condition: SQL): Promise<SQL> {
  const [name, stretch] = [sql.identifier(table), ROWS_AT_ONCE[table]]
  const found: number[] = []
  let passed = 0
  for (;;) {
    const end = await shop.db.read(
      selectValue<number>(
        sql`SELECT rowid FROM ${name} WHERE rowid > ${passed} ORDER BY rowid LIMIT 1 OFFSET ${stretch}`,
      ),
    )
    if (!end) break
    const within = sql`SELECT rowid AS found FROM ${name} NOT INDEXED WHERE rowid > ${passed} AND rowid < ${end} AND (${condition})`
    for (const row of await shop.db.read(selectRaw<{ found: number }>(within))) found.push(row.found)
    passed = end - 1
  }
  return sql`rowid IN (SELECT value FROM ${listOf(found)} UNION ALL SELECT rowid FROM ${name} WHERE rowid > ${passed})
    AND (${condition})`
}
