import type { Query } from './backend'

/** Returns a row while one of the `upgradeJobs` has work left. Each part is a look at an index that is then empty. */
export const UPGRADE_WORK_LEFT: Query = {
  sql: 'SELECT 1 WHERE EXISTS (SELECT 1 FROM orders INDEXED BY orders_unbooked WHERE booked IS NULL)',
  args: [],
}
