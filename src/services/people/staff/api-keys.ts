import { and, desc, eq, isNull, lt } from 'drizzle-orm'
import type { z } from 'zod'
import { select, selectOne } from '../../../db/read'
import { apiKeys } from '../../../db/schema/accounts'
import { orm } from '../../../db/statement'
import { requireScope } from '../../../domain/core/access'
import { sha256 } from '../../../domain/core/digest'
import { found } from '../../../domain/core/errors'
import { newId, newToken } from '../../../domain/core/ids'
import { commit } from '../../core/commit'
import { toTimestamp } from '../../core/fields'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { KEY_PREFIX } from './identify'
import type { ApiKey, apiKeyInput } from './schemas'

function present({ id, name, hint, scopes, createdAt, revokedAt }: typeof apiKeys.$inferSelect): ApiKey {
  return { id, name, hint, scopes, createdAt: toTimestamp(createdAt), revokedAt: toTimestamp(revokedAt) }
}

export async function listApiKeys(shop: Shop, { limit, cursor }: Paging): Promise<Page<ApiKey>> {
  const before = decodeCursor(cursor, 'string')
  const query = orm
    .select()
    .from(apiKeys)
    .where(before && lt(apiKeys.id, before[0]))
    .orderBy(desc(apiKeys.id))
  return toPage(await shop.db.read(select(query.limit(limit + 1))), limit, (row) => [row.id], present)
}

export async function getApiKey(shop: Shop, id: string): Promise<ApiKey> {
  return present(found(await shop.db.read(selectOne(orm.select().from(apiKeys).where(eq(apiKeys.id, id)))), 'The key'))
}

export async function createApiKey(
  shop: Shop,
  input: z.output<typeof apiKeyInput>,
): Promise<ApiKey & { secret?: string }> {
  const scopes = [...new Set(input.scopes)]
  for (const scope of scopes) requireScope(shop.actor, scope)
  const secret = KEY_PREFIX + newToken()
  const row = {
    id: newId('key'),
    name: input.name,
    secretHash: await sha256(secret),
    hint: secret.slice(-4),
    scopes,
    createdAt: shop.now(),
    revokedAt: null,
  }
  const key = await commit(shop, {
    statements: [orm.insert(apiKeys).values(row)],
    audit: { action: 'api_key.created', subjectId: row.id, after: { name: row.name, scopes } },
    result: present(row),
    changesCatalog: false,
  })
  return { ...key, secret }
}

/** Only for someone who holds every scope that the key has. */
export async function revokeApiKey(shop: Shop, id: string): Promise<void> {
  const { scopes, revokedAt } = await getApiKey(shop, id)
  for (const scope of scopes) requireScope(shop.actor, scope)
  if (revokedAt) return
  await commit(shop, {
    statements: [
      orm
        .update(apiKeys)
        .set({ revokedAt: shop.now() })
        .where(and(eq(apiKeys.id, id), isNull(apiKeys.revokedAt))),
    ],
    audit: { action: 'api_key.revoked', subjectId: id },
    result: null,
    changesCatalog: false,
  })
}
