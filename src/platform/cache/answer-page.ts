// Answers a visit with what is kept, for as long as the change log vouches for it.

import { LOG_LENGTH } from '../../db/change-log'
import { stockCapFor } from '../../domain/catalog/stock-display'
import { GUEST } from '../../domain/core/access'
import { toHex } from '../../domain/core/digest'
import { addressKeyOf, audienceKeyOf, exactKeysOf, madeForKeyOf, plainVisitorOf } from '../../http/cache-keys'
import { isKeepable, knownBodyOf } from '../../http/caching'
import { knownSettings } from '../../services/core/settings/known-settings'
import type { Answer, Kept } from './kept-answers'
import { BOUND_MS, type Claim, type Verdict } from './ledger'
import { recount } from './recount'
import { beginRenewal } from './renewals'
import { LONGEST_LIFE_MS } from './shared-cache'
import type { Visit } from './visit'
import { Reading } from './watch-connection'

type Found = Verdict & { kept: Kept }

/** Searches, filters and later pages are seldom asked for twice, and would each pay for a look at the shared cache. */
const isWorthSharing = (key: string): boolean => !key.includes('?')

function unchanged(request: Request, etag: string, headers: Headers): Response | undefined {
  return request.headers.get('If-None-Match')?.includes(etag) ? new Response(null, { status: 304, headers }) : undefined
}

async function serve({ request, project }: Visit, kept: Kept): Promise<Response> {
  if (kept.claim?.moved) await recount(kept, project)
  const { body, headers, etag } = kept
  return unchanged(request, etag, headers) ?? new Response(body, { headers })
}

async function serveStale(visit: Visit, { kept }: Found): Promise<Response> {
  const response = await serve(visit, kept)
  response.headers.set('X-Cache', 'stale')
  return response
}

/** Undefined for what can never be served again. */
function judged({ watch: { ledger } }: Visit, kept: Kept | undefined, now: number): Found | undefined {
  if (kept?.ledger !== ledger) return undefined
  if (!kept.claim) {
    const holds = kept.ownWrites === ledger.ownWrites && now < kept.madeAt + BOUND_MS
    return holds ? { kept, rightAt: kept.madeAt, hasChanged: false } : undefined
  }
  const rightAt = kept.doubts === ledger.doubts ? kept.rightAt : 0
  const verdict = ledger.judge(kept.claim)
  if (!verdict) return ledger.isAhead(kept.claim.at) ? { kept, rightAt, hasChanged: false } : undefined
  // The log misses only what was written behind the shop's back. This puts an end even to that.
  if (now >= kept.madeAt + LONGEST_LIFE_MS) return { kept, rightAt: 0, hasChanged: true }
  const { hasChanged } = verdict
  return { kept, hasChanged, rightAt: hasChanged ? verdict.rightAt : Math.max(verdict.rightAt, rightAt) }
}

function share({ shared, context }: Visit, key: string, { claim, madeAt, headers, body }: Kept): void {
  if (shared && claim && !claim.moved && isWorthSharing(key)) {
    context.waitUntil(shared.put(key, { claim, madeAt, headers }, body))
  }
}

async function fromShared(visit: Visit, key: string): Promise<Found | undefined> {
  const { ledger } = visit.watch
  const item = await visit.shared?.get(key)
  const body = await item?.content.bytes().catch(() => undefined)
  const age = (ledger.head?.id ?? 0) - (item?.claim.at.id ?? 0)
  if (!item || !body || ledger.judge(item.claim)?.hasChanged !== false) return undefined
  const { claim, madeAt, headers } = item
  const etag = headers.get('ETag') ?? ''
  const kept = {
    body,
    headers,
    etag,
    ledger,
    claim,
    madeAt,
    rightAt: 0,
    doubts: 0,
    ownWrites: 0,
    visitor: plainVisitorOf(visit.request),
  }
  visit.answers.set(key, kept)
  // Once its position has left the log, no isolate could use it.
  if (age > LOG_LENGTH / 4) {
    await recount(kept, visit.project)
    share(visit, key, kept)
  }
  return judged(visit, kept, Date.now())
}

const isFresh = (found: Verdict, now: number): boolean => now < found.rightAt + BOUND_MS

async function find(visit: Visit): Promise<Found | undefined> {
  const { request, answers, isApi } = visit
  const asked = isApi ? '' : visit.watch.audienceOf(request, visit.project)
  const audience = typeof asked === 'object' ? await asked : asked
  const key = audience === undefined ? undefined : addressKeyOf(request, isApi) + audience
  const now = Date.now()
  let found = key === undefined ? undefined : judged(visit, answers.get(key), now)
  if (key && found?.kept.claim) visit.watch.renewals.noteHit(key, found.kept, now)
  if (found && (!found.hasChanged || isFresh(found, now))) return found
  for (const exact of exactKeysOf(request, knownSettings(visit.shopId)))
    found ??= judged(visit, answers.get(exact), now)
  const isExact = found && !found.kept.claim
  if (isExact || !key || !visit.shared || !visit.watch.ledger.head || !isWorthSharing(key)) return found
  return (await fromShared(visit, key)) ?? found
}

function claimOf({ notes, at }: Reading): Claim | undefined {
  const { madeUnder, isBrief, isForExactRequest, products, listsProducts, showsOnlyAvailable, language } = notes
  if (!at || !madeUnder || isBrief || isForExactRequest) return undefined
  return {
    at,
    shown: { products, listsProducts, showsOnlyAvailable, language, cap: stockCapFor(GUEST, madeUnder) ?? null },
  }
}

async function keep(visit: Visit, reading: Reading, answer: Answer): Promise<void> {
  const { request, isApi } = visit
  const { ledger, notes, at, startedAt: madeAt, doubts, ownWrites } = reading
  const settings = notes.isForExactRequest ? undefined : notes.madeUnder
  if (settings && at) ledger.noteSettings(settings, at)
  const audience = settings && !isApi ? await audienceKeyOf(request, settings, visit.project) : ''
  const key = settings ? addressKeyOf(request, isApi) + audience : madeForKeyOf(request)
  const claim = claimOf(reading)
  const kept = {
    ...answer,
    ledger,
    claim,
    madeAt,
    rightAt: reading.usedReplica ? 0 : madeAt,
    doubts,
    ownWrites,
    visitor: claim && plainVisitorOf(request),
  }
  if (visit.answers.set(key, kept)) share(visit, key, kept)
}

const readingFor = ({ watch }: Visit): Reading => new Reading(watch.ledger, watch.reads)

/** Runs the route, and keeps what it answers if that may be kept. */
export async function makeAndKeep(visit: Visit, reading = readingFor(visit)): Promise<Response> {
  const response = await visit.make(reading)
  if (!isKeepable(response)) return response
  const { headers } = response
  const known = knownBodyOf(response)
  const body = known ?? (await response.bytes())
  const etag = `"${toHex(new Uint8Array(await crypto.subtle.digest('SHA-1', body), 0, 12))}"`
  headers.set('ETag', etag)
  const forRepeats = new Headers(headers)
  forRepeats.delete('X-Request-Id')
  forRepeats.set('X-Cache', 'hit')
  await keep(visit, reading, { body, headers: forRepeats, etag })
  headers.set('X-Cache', 'miss')
  return unchanged(visit.request, etag, headers) ?? (known ? response : new Response(body, { headers }))
}

/** Does in the background what the next visitors would otherwise wait for. */
function serveAndPrepare(visit: Visit, { kept, hasChanged }: Found, now: number): Promise<Response> {
  const { watch, answers, context } = visit
  // If a renewal fails, a later visitor meets the failure.
  const inBackground = (work: Promise<unknown>): void => context.waitUntil(work.catch(() => {}))
  if (hasChanged && beginRenewal(kept, now)) inBackground(makeAndKeep(visit))
  else if (kept.claim) watch.askAhead(visit, now)
  for (const { url, ...init } of watch.renewals.take(answers, now)) {
    inBackground(visit.renew(new Request(url, init as RequestInit)))
  }
  return serve(visit, kept)
}

export async function answerPage(visit: Visit): Promise<Response> {
  let found = await find(visit)
  if (found && !found.hasChanged && !isFresh(found, Date.now())) {
    const isAnswered = await visit.watch.ask(visit)
    found = await find(visit)
    if (found && !isAnswered && !isFresh(found, Date.now())) return serveStale(visit, found)
  }
  const now = Date.now()
  if (found && isFresh(found, now)) return serveAndPrepare(visit, found, now)
  const reading = readingFor(visit)
  const response = await makeAndKeep(visit, reading)
  const known = response.status === 503 && reading.metOutage ? judged(visit, found?.kept, Date.now()) : undefined
  return known?.kept.claim ? serveStale(visit, known) : response
}
