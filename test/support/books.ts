/** Each as `[type, number, total]`, oldest first. */
export function documentsOf(shop, order) {
  return shop.sql('SELECT type, number, total FROM documents WHERE order_id = ? ORDER BY rowid', order.id)
}

/** Sales with tax, by day, from the entries themselves. */
export async function salesByDay(shop) {
  const sales = `SELECT day, sum(net + tax) FROM book_entries WHERE kind IN ('line', 'shipping') GROUP BY day`
  return Object.fromEntries(await shop.sql(sales))
}

export async function totalSales(shop) {
  return Object.values(await salesByDay(shop)).reduce((sum, total) => sum + total, 0)
}

/** Runs SQL that the books' triggers would refuse. Those of a nightly backup that is running stay. */
export async function behindTheTriggers(shop, changes) {
  const triggers = await shop.sql(
    `SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name IN ('book_entries', 'documents')
      AND name NOT GLOB 'staged_*'`,
  )
  const statements = [
    ...triggers.map(([name]) => `DROP TRIGGER ${name}`),
    ...changes,
    ...triggers.map(([, create]) => create),
  ]
  await shop.context().db.write(statements.map((sql) => ({ sql, args: [] })))
}

/** Makes the shop's orders look as release 0.1.0 left them. */
export function forgetBooks(shop) {
  return behindTheTriggers(shop, [
    ...['book_entries', 'book_sums', 'book_keys', 'documents'].map((table) => `DELETE FROM ${table}`),
    'UPDATE orders SET booked = NULL, balance = NULL, predates_books = 1',
    'UPDATE refunds SET goodwill = 0',
  ])
}
