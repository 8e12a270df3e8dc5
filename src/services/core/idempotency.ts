import { type SQL, sql } from 'drizzle-orm'
import { selectRaw } from '../../db/read'
import { orRefuse, param, type Statement, template, waking } from '../../db/statement'
import { sha256 } from '../../domain/core/digest'
import { DAY_MS } from '../../domain/core/durations'
import { ShopError } from '../../domain/core/errors'
import type { Shop } from './shop'

const KEPT_FOR_MS = DAY_MS

type Earlier = { fingerprint: string; result: string | null }

/** Unwinds an operation on finding that the same request has succeeded before. */
class AlreadyDone extends ShopError {
  constructor(readonly earlier?: Earlier) {
    super(409, 'already_done', 'This request was already carried out.')
  }
}

export function keyReused(): ShopError {
  const message = 'This Idempotency-Key was already used for a different request.'
  return new ShopError(422, 'idempotency_key_reused', message, { errors: [{ field: 'Idempotency-Key', message }] })
}

type KeyAt = { key: string; now: number }
const findRecord = template<KeyAt>(
  () =>
    sql`SELECT fingerprint, result FROM idempotency_keys WHERE key = ${param('key')} AND expires_at > ${param('now')}`,
)
const dropExpired = template<KeyAt>(
  () => sql`DELETE FROM idempotency_keys WHERE key = ${param('key')} AND expires_at <= ${param('now')}`,
)
const insertRecord = template<{ key: string; fingerprint: string; result: string; expiresAt: number }>(
  () => sql`INSERT INTO idempotency_keys (key, fingerprint, result, expires_at)
    VALUES (${param('key')}, ${param('fingerprint')}, ${param('result')}, ${param('expiresAt')})`,
)

export function recordResultSql(shop: Shop, json: SQL): SQL | undefined {
  return shop.once && sql`UPDATE idempotency_keys SET result = ${json} WHERE key = ${shop.once.key} RETURNING result`
}

/** Goes first in a batch, so that of two simultaneous twins the second fails here and nowhere else. */
export function recordRequest(shop: Shop, value: unknown): (Statement | SQL)[] {
  if (!shop.once) return []
  const { key, fingerprint, recorded } = shop.once
  const result = JSON.stringify(value ?? null)
  if (recorded) return [sql`UPDATE idempotency_keys SET result = ${result} WHERE key = ${key}`]
  const now = shop.now()
  const expiresAt = now + KEPT_FOR_MS
  const insert = orRefuse(insertRecord({ key, fingerprint, result, expiresAt }), () => new AlreadyDone())
  return [dropExpired({ key, now }), waking(insert, expiresAt)]
}

/** For the batch that undoes a request's earlier commit: a request that ends in a refusal may be sent again. */
export function forgetRequest(shop: Shop): SQL[] {
  return shop.once ? [sql`DELETE FROM idempotency_keys WHERE key = ${shop.once.key}`] : []
}

export type Repeatable = {
  /** The caller, the path and the caller's key. */
  identity: string[]
  /** The request's content, or a digest of it. */
  body: string
}

/**
 * Runs an operation unless the same request has succeeded in the last 24 hours, in which case it gives what that
 * one's last `commit` returned. The look-up rides along with the operation's first read and costs no round trip.
 */
export async function once<T>(
  shop: Shop,
  request: Repeatable,
  operation: () => Promise<T>,
): Promise<{ result: T; replayed: boolean }> {
  const identity = JSON.stringify(request.identity)
  // The caller's key salts the fingerprint, since a body can hold a password.
  const [key, fingerprint] = await Promise.all([sha256(identity), sha256(identity + request.body)])
  const current = { key, fingerprint, recorded: false }
  const lookUp = selectRaw<Earlier>(findRecord({ key, now: shop.now() }))
  shop.once = current
  shop.db.requestKey = key
  shop.db.alongside(
    lookUp.map(([earlier]) => {
      if (earlier && shop.once === current && !current.recorded) throw new AlreadyDone(earlier)
      return earlier
    }),
  )
  try {
    return { result: await operation(), replayed: false }
  } catch (error) {
    if (!(error instanceof AlreadyDone)) throw error
    shop.once = undefined
    const earlier = error.earlier ?? (await shop.db.read(lookUp))[0]
    if (earlier?.fingerprint === fingerprint) return { result: JSON.parse(earlier.result ?? 'null'), replayed: true }
    throw keyReused()
  } finally {
    shop.once = undefined
  }
}

/** Records a success that had nothing to write, so that its repeat is still given the same answer. */
export async function recordUnwritten(shop: Shop, result: () => Promise<unknown>): Promise<void> {
  if (shop.once && !shop.once.recorded) await shop.db.write(recordRequest(shop, await result()))
}

/**
 * Like `once`, for an operation that is not one batch. It takes the key first and records the result last, so that a
 * twin in between is refused. The operation gives undefined for a failure, which frees the key. Returns the earlier
 * result for a repeat, and else nothing.
 */
export async function onceAsWhole<T extends object>(
  shop: Shop,
  request: Repeatable,
  operation: () => Promise<T | undefined>,
): Promise<T | undefined> {
  // The operation's own commits must not see the key, so it is held on a copy.
  const holder = { ...shop }
  const { result, replayed } = await once<T | null>(holder, request, async () => {
    await holder.db.write(recordRequest(holder, null))
    if (holder.once) holder.once.recorded = true
    const outcome = await operation()
    await holder.db.write(outcome ? recordRequest(holder, outcome) : forgetRequest(holder))
    return null
  })
  if (!replayed || result) return result ?? undefined
  const message = 'A request with this Idempotency-Key has not finished. Try again shortly.'
  throw new ShopError(409, 'request_in_progress', message, { retryAfterSeconds: 2 })
}
