import { type Connection, Database } from '../db/database'
import { libsqlCall, withTimeout } from '../db/libsql-backend'
import { isMigrated } from '../db/migrate'
import type { Actor } from '../domain/core/access'
import { type Config, databaseUrlFor } from '../domain/core/config'
import { Paths } from '../domain/core/paths'
import { createLog } from '../integrations/log'
import type { Project } from '../services/core/project'
import { migrationsOf } from '../services/core/project-migrations'
import { rememberSettings } from '../services/core/settings/known-settings'
import { versionedSettings } from '../services/core/settings/read-settings'
import type { Shop } from '../services/core/shop'
import { type EdgeCache, isolateCache } from './cache/edge-cache'
import { type Reading, watchConnection } from './cache/watch-connection'
import { UPDATING } from './cloudflare/handshake'
import { ObjectClient } from './cloudflare/object-client'
import { configOf, type Env } from './env'

const REPLICA_TIMEOUT_MS = 2_000
const REPLICA_REST_MS = 5_000

// After a failure the primary serves catalog reads for a while, so that shoppers do not each wait for a dead replica.
const replicaRestsUntil = new Map<string, number>()

function replicaOf({ libsql }: Config, shopId: string, project: Project): Connection['replica'] {
  if (!libsql?.readUrl) return undefined
  const url = databaseUrlFor(libsql.readUrl, shopId)
  if ((replicaRestsUntil.get(url) ?? 0) > Date.now()) return undefined
  return async (queries) => {
    const call = libsqlCall({ url, authToken: libsql.authToken })
    const check = isMigrated(await migrationsOf(project))
    const outcome = await withTimeout(REPLICA_TIMEOUT_MS, (signal) => call([...queries, check], 'read', signal))
    // Only the primary's object migrates, and SQLite may read the name of a missing column as a string.
    if ('results' in outcome && outcome.results.pop()?.rows.length) return outcome
    replicaRestsUntil.set(url, Date.now() + REPLICA_REST_MS)
    return 'failure' in outcome ? outcome : UPDATING
  }
}

let messaging: typeof import('../services/messaging/listeners') | undefined

export type Opening = {
  id: string
  origin: string
  actor: Actor
  project: Project
  requestId?: string
  /** By default, those without a language. */
  paths?: Paths
  /** Given by the shop's keeper, which does not call itself. */
  primary?: Connection['primary']
  cache?: EdgeCache
  /** Given for a request whose answer may be kept. */
  reading?: Reading
}

/** Builds the context that services take. Nothing is read until a service asks. */
export function openShop(env: Env, opening: Opening): Shop {
  const { id, origin, actor, project, reading, cache = isolateCache, requestId = crypto.randomUUID() } = opening
  const config = configOf(env)
  const objects = env.PLATFORM?.connect({ id, origin, project }) ?? new ObjectClient(env, id, origin, project)
  const primary: Connection['primary'] = opening.primary ?? ((batch) => objects.run(batch))
  const replica = replicaOf(config, id, project)
  const db = new Database(watchConnection({ primary, replica }, () => cache.ledgerOf(id), reading))
  const shop: Shop = {
    id,
    origin,
    config,
    bindings: env,
    paths: opening.paths ?? new Paths(config.basePath),
    db,
    objects,
    log: createLog(config.logLevel, { requestId, shop: id }),
    project,
    actor,
    notes: reading?.notes,
    now() {
      // What depends on the time changes without a write.
      if (reading) reading.notes.isBrief = true
      return Date.now()
    },
    listeners: async () => {
      messaging ??= await import('../services/messaging/listeners')
      return messaging.listenersOf(shop)
    },
    settings: db.alongside(versionedSettings.map(({ settings }) => rememberSettings(id, settings))),
  }
  return shop
}
