import { sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { GUEST, OPERATOR, SYSTEM } from '../../../domain/core/access'

export type KnownActor = { id: string; name: string }

/** Who the log can be filtered by from a list. Customers are too many for one. */
export const knownActors: Read<KnownActor[]> = selectRaw<KnownActor>(
  sql`SELECT id, email AS name FROM staff UNION ALL SELECT id, 'Key: ' || name FROM api_keys LIMIT 500`,
).map((stored) => [...stored, OPERATOR, SYSTEM, GUEST])
