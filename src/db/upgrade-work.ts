import type { Query } from './backend'
import { INDEX_VERSION } from './index-version'
import { LOWEST_INDEXED_ORDER } from './schema/order-search'

/** Returns a row while one of the `upgradeJobs` has work left. Each part is one look at an index. */
export const UPGRADE_WORK_LEFT: Query = {
  sql: `SELECT 1 WHERE EXISTS (SELECT 1 FROM orders INDEXED BY orders_unbooked WHERE booked IS NULL)
    OR EXISTS (SELECT 1 FROM orders WHERE number < ${LOWEST_INDEXED_ORDER})
    OR EXISTS (SELECT 1 FROM products WHERE index_version < ${INDEX_VERSION})`,
  args: [],
}
