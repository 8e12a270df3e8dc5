import { type SQL, sql } from 'drizzle-orm'
import type { Params, Statement } from '../../../db/statement'
import type { MessageKind } from '../../../domain/core/outbox'
import type { EventQuery, ShopEvent } from '../../core/events'
import { messageWriter } from '../../core/outbox'
import type { Shop } from '../../core/shop'

/** Like `messageWriter`, for rows that carry an event's data. The SQL is built once for each kind of data. */
export function eventWriter(
  kind: MessageKind,
  rows: (data: SQL, when: SQL) => SQL,
): (shop: Shop, event: ShopEvent, params?: Params) => Statement {
  const writers = new WeakMap<EventQuery, ReturnType<typeof messageWriter>>()
  return (shop, { type, source }, params) => {
    const { query } = source
    const write = writers.get(query) ?? messageWriter(kind, () => rows(query.data(), query.when?.() ?? sql`true`))
    writers.set(query, write)
    return write(shop, { ...source.params, ...params, type })
  }
}
