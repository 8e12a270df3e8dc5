import { sql } from 'drizzle-orm'
import { selectRaw } from '../../db/read'
import { GUEST, OPERATOR, SYSTEM } from '../../domain/access'
import type { Shop } from '../shop'

export type KnownActor = { id: string; name: string }

/** Who the log can be filtered by from a list. Customers are too many for one. */
export async function listActors(shop: Shop): Promise<KnownActor[]> {
  const stored = await shop.db.read(
    selectRaw<KnownActor>(sql`SELECT id, email AS name FROM staff
      UNION ALL SELECT id, 'Key: ' || name FROM api_keys LIMIT 500`),
  )
  return [...stored, ...[OPERATOR, SYSTEM, GUEST].map(({ id, name }) => ({ id, name }))]
}
