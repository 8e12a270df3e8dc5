import { sql } from 'drizzle-orm'
import { selectValue } from '../../../db/read'
import type { Shop } from '../shop'

type Health = { status: 'ok'; database: 'embedded' | 'libsql'; jurisdiction?: 'eu' | 'none' }

/** Throws a 503 that names the cure when the database does not answer. */
export async function checkHealth(shop: Shop): Promise<Health> {
  await shop.db.read(selectValue(sql`SELECT 1`))
  // `none` tells an operator that SHOP_JURISDICTION came too late for this shop.
  const jurisdiction = (await shop.objects.jurisdiction()) ?? (shop.config.jurisdiction && 'none')
  return { status: 'ok', database: shop.config.libsql ? 'libsql' : 'embedded', jurisdiction }
}
