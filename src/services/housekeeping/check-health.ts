import { sql } from 'drizzle-orm'
import { selectValue } from '../../db/read'
import type { Shop } from '../shop'

/** Throws a 503 that names the cure when the database does not answer. */
export async function checkHealth(shop: Shop): Promise<{ status: 'ok'; database: 'embedded' | 'libsql' }> {
  await shop.db.read(selectValue(sql`SELECT 1`))
  return { status: 'ok', database: shop.config.libsql ? 'libsql' : 'embedded' }
}
