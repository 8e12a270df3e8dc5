import { eq, gt, sql } from 'drizzle-orm'
import { select, selectOne } from '../../../db/read'
import { webhooks } from '../../../db/schema/outbox'
import { guard, orm, param, waking } from '../../../db/statement'
import { requireScope, type Scope } from '../../../domain/core/access'
import { found, hasCode, invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { type EventType, MESSAGE_STATUSES } from '../../../domain/core/outbox'
import { publicAddressProblem } from '../../../domain/core/public-address'
import { commit, stale } from '../../core/commit'
import { toTimestamp } from '../../core/fields'
import { messageWriter } from '../../core/outbox'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { forgetPace } from '../outbox/lane-pace'
import type { NewWebhook, Webhook, WebhookInput, WebhookPatch } from './schemas'

type WebhookRow = typeof webhooks.$inferSelect

const SCOPE_OF_SUBJECT: Record<string, Scope> = {
  product: 'catalog:read',
  stock: 'stock:read',
  order: 'orders:read',
  customer: 'customers:read',
}

function present({ secret: _, createdAt, ...webhook }: WebhookRow): Webhook {
  return { ...webhook, createdAt: toTimestamp(createdAt) }
}

/** More staff may read the audit log than may read webhooks, and a path often holds a secret. */
function forAudit({ url, events, enabled }: WebhookRow): object {
  return { host: URL.parse(url)?.host, secretUrl: url, events, enabled }
}

/** A webhook must not become a way to read what its creator may not. */
function requireReadable(shop: Shop, events: EventType[]): void {
  for (const [subject, scope] of Object.entries(SCOPE_OF_SUBJECT)) {
    if (events.some((type) => type.startsWith(`${subject}.`))) requireScope(shop.actor, scope)
  }
}

function requirePublic(shop: Shop, url: string): void {
  const problem = publicAddressProblem(url, { allowLoopback: shop.config.webhooksAllowLoopback })
  if (problem) throw invalid('url', problem)
}

export async function loadWebhook(shop: Shop, id: string): Promise<WebhookRow> {
  return found(await shop.db.read(selectOne(orm.select().from(webhooks).where(eq(webhooks.id, id)))), 'The webhook')
}

export async function getWebhook(shop: Shop, id: string): Promise<Webhook> {
  return present(await loadWebhook(shop, id))
}

export async function listWebhooks(shop: Shop, { limit, cursor }: Paging): Promise<Page<Webhook>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const query = orm.select().from(webhooks).where(gt(webhooks.id, after)).orderBy(webhooks.id)
  return toPage(await shop.db.read(select(query.limit(limit + 1))), limit, (row) => [row.id], present)
}

export async function createWebhook(shop: Shop, input: WebhookInput): Promise<NewWebhook> {
  requirePublic(shop, input.url)
  requireReadable(shop, input.events)
  const secret = `whsec_${crypto.getRandomValues(new Uint8Array(32)).toBase64()}`
  const row = { id: newId('hook'), ...input, secret, createdAt: shop.now() }
  const webhook = await commit(shop, {
    statements: [
      guard(sql`SELECT count(*) < ${limits.webhooks} FROM webhooks`, () =>
        refused('too_many_webhooks', `A shop can have at most ${limits.webhooks} webhooks.`),
      ),
      orm.insert(webhooks).values(row),
    ],
    audit: { action: 'webhook.created', subjectId: row.id, after: forAudit(row) },
    result: present(row),
    changesCatalog: false,
  })
  return { ...webhook, secret }
}

/** Messages that are still waiting go to the new address. */
export async function updateWebhook(shop: Shop, id: string, patch: WebhookPatch): Promise<Webhook> {
  const before = await loadWebhook(shop, id)
  const { url = before.url, events = before.events, enabled = before.enabled } = patch
  if (url !== before.url) requirePublic(shop, url)
  requireReadable(shop, [...before.events, ...events])
  const after = { ...before, url, events, enabled }
  return commit(shop, {
    statements: [
      forgetPace(id),
      waking(orm.update(webhooks).set({ url, events, enabled }).where(eq(webhooks.id, id)), shop.now()),
    ],
    audit: { action: 'webhook.updated', subjectId: id, before: forAudit(before), after: forAudit(after) },
    result: present(after),
    changesCatalog: false,
  })
}

/** Does nothing if another delivery has turned it off already, or staff have since given it a new address. */
export async function disableGoneWebhook(shop: Shop, id: string, url: string): Promise<void> {
  await commit(shop, {
    statements: [
      guard(sql`SELECT enabled AND url = ${url} FROM webhooks WHERE id = ${id}`, stale),
      orm.update(webhooks).set({ enabled: false }).where(eq(webhooks.id, id)),
    ],
    audit: {
      action: 'webhook.disabled',
      subjectId: id,
      before: { enabled: true },
      after: { enabled: false, reason: 'The receiver answered 410.' },
    },
    result: null,
    changesCatalog: false,
  }).catch((error: unknown) => {
    if (!hasCode(error, 'conflict')) throw error
  })
}

export async function deleteWebhook(shop: Shop, id: string): Promise<void> {
  const before = await loadWebhook(shop, id)
  await commit(shop, {
    statements: [
      // Naming the statuses lets SQLite use its index.
      sql`DELETE FROM outbox WHERE status IN ${MESSAGE_STATUSES} AND lane = ${id}`,
      forgetPace(id),
      orm.delete(webhooks).where(eq(webhooks.id, id)),
    ],
    audit: { action: 'webhook.deleted', subjectId: id, before: forAudit(before) },
    result: null,
    changesCatalog: false,
  })
}

const queueTest = messageWriter<{ id: string }>(
  'webhook',
  () => sql`SELECT id AS lane, 'webhook.test' AS topic, NULL AS recipient, json_object('id', id) AS payload
    FROM webhooks WHERE id = ${param('id')}`,
)

export async function testWebhook(shop: Shop, id: string): Promise<Webhook> {
  const webhook = await getWebhook(shop, id)
  if (!webhook.enabled) throw refused('webhook_disabled', 'This webhook is turned off. Turn it on first.')
  return commit(shop, {
    statements: [queueTest(shop, { id })],
    audit: { action: 'webhook.tested', subjectId: id },
    result: webhook,
    changesCatalog: false,
  })
}
