// A change says what happened and knows nothing of who listens. `commit` hands each event to the shop's listeners.
import { type SQL, sql } from 'drizzle-orm'
import { type Params, param } from '../../db/statement'

/** Each event's type and its data. An area adds its own by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface Events {}

/** How the database works out an event's data, as JSON text. It does so only for a listener that keeps the event. */
export type EventQuery = {
  data(): SQL
  /** Holds the event back unless it is true. */
  when?(): SQL
}

type Source<Data> = {
  query: EventQuery
  /** The values of the query's `param`s. */
  params?: Params
  /** The data, where it is known before the write. */
  data?: Data
  /** Which of the data's records the event is about, such as an order's refund. */
  recordId?: string
}

/** It stands among a change's statements, and its data is read at that place in the batch. */
export class ShopEvent<Type extends keyof Events = keyof Events> {
  constructor(
    readonly type: Type,
    readonly source: Source<Events[Type]>,
  ) {}
}

const AS_GIVEN: EventQuery = { data: () => sql`${param('json')}` }

/** Leave tokens and secrets out of the data, which may be sent to a webhook. */
export function event<Type extends keyof Events>(type: Type, data: Events[Type], recordId?: string): ShopEvent<Type> {
  return new ShopEvent(type, { query: AS_GIVEN, params: { json: JSON.stringify(data) }, data, recordId })
}
