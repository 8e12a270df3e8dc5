// The FTS5 table `order_search` has a row for each order, under its number. It is derived, so backups leave it out.
// It is filled from the newest order down, so its lowest number tells how far it has come.

export const LOWEST_INDEXED_ORDER = `coalesce((SELECT rowid FROM order_search ORDER BY rowid LIMIT 1), ${Number.MAX_SAFE_INTEGER})`
