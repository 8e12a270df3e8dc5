import { sql } from 'drizzle-orm'
import { constant, type Read, selectRaw } from '../../db/read'
import { adviceOf } from '../../domain/core/advice'
import type { AttentionItem } from '../../domain/core/attention'
import { MINUTE_MS } from '../../domain/core/durations'
import { canSend } from '../core/outbox'
import type { Shop } from '../core/shop'
import { inHandlerLane } from '../messaging/handlers/handler-lanes'
import { goneWebhooks } from '../messaging/webhooks/gone-webhooks'
import { MOST_COUNTED, tally } from './tally'

const LATE_AFTER_MS = 10 * MINUTE_MS

type Backlog = { status: 'pending' | 'failed'; count: number; oldest: number; error: string | null }

function describeBacklog(
  shop: Shop,
  { status, count, oldest, error }: Backlog,
): Omit<AttentionItem, 'url'> | undefined {
  if (status === 'failed') {
    const emails = tally(count, 'email', 'emails')
    return { code: 'email_failed', message: `${emails} could not be sent. The outbox says why, and can try again.` }
  }
  const waiting = `${tally(count, 'email is', 'emails are')} waiting`
  if (!canSend(shop, 'email')) {
    const remedy = adviceOf(shop.bindings).connectEmail
    return { code: 'email_not_set_up', message: `${waiting}, because no email provider is set up. ${remedy}` }
  }
  if (!error && oldest > shop.now() - LATE_AFTER_MS) return undefined
  return { code: 'email_waiting', message: `${waiting} to be sent. ${error ?? ''}`.trim() }
}

export function emailAttention(shop: Shop): Read<AttentionItem[]> {
  const backlogs = ['pending', 'failed'].map(
    (status) => sql`SELECT ${status} AS status, count(*) AS count, min(queued_at) AS oldest, max(last_error) AS error
      FROM (SELECT queued_at, last_error FROM outbox WHERE status = ${status} AND lane = 'email'
        ORDER BY due_at DESC LIMIT ${MOST_COUNTED + 1})`,
  )
  return selectRaw<Backlog>(sql.join(backlogs, sql` UNION ALL `)).map((found) =>
    found.flatMap((backlog) => {
      const item = backlog.count > 0 && describeBacklog(shop, backlog)
      return item ? { ...item, url: shop.paths.to('/admin/outbox', { kind: 'email', status: backlog.status }) } : []
    }),
  )
}

export function handlerAttention(shop: Shop): Read<AttentionItem[]> {
  if (!shop.project.has('on')) return constant([])
  const backlogs = ['failed', 'pending'].map(
    (status) => sql`SELECT ${status} AS status, count(last_error) AS count, max(last_error) AS error
      FROM (SELECT last_error FROM outbox WHERE status = ${status} AND ${inHandlerLane()} AND last_error IS NOT NULL
        LIMIT ${MOST_COUNTED + 1})`,
  )
  return selectRaw<Omit<Backlog, 'oldest'>>(sql.join(backlogs, sql` UNION ALL `)).map((found) =>
    found
      .filter(({ count }) => count > 0)
      .map(({ status, count, error }) => {
        const next = status === 'failed' ? 'has given up. The outbox can try again' : 'will try again'
        return {
          code: status === 'failed' ? 'handler_failed' : 'handler_waiting',
          message: `Custom code could not handle ${tally(count, 'event', 'events')}, and the shop ${next}. ${error}`,
          url: shop.paths.to('/admin/outbox', { kind: 'handler', status }),
        }
      }),
  )
}

export function webhookAttention(shop: Shop): Read<AttentionItem[]> {
  return goneWebhooks().map((gone) =>
    gone.map(({ id, url }) => ({
      code: 'webhook_disabled',
      message:
        `The webhook to ${URL.parse(url)?.host} was turned off, because its receiver answered 410 Gone. ` +
        'Correct it and turn it on, or delete it.',
      url: shop.paths.admin('webhooks', id),
    })),
  )
}
