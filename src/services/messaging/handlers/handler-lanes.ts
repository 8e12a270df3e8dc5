import { type SQL, sql } from 'drizzle-orm'
import { EVENT_TYPES, HANDLER_LANE } from '../../../domain/core/outbox'

/** A range, which the outbox's index can answer. No event's type sorts after a tilde. */
export const inHandlerLane = (): SQL => sql`lane BETWEEN ${HANDLER_LANE} AND ${`${HANDLER_LANE}~`}`

/** Every type's lane, whichever handlers there are now, so that a removed one's messages are not left waiting. */
export function handlerLanes(): SQL {
  const lanes = JSON.stringify(EVENT_TYPES.map((type) => HANDLER_LANE + type))
  return sql`SELECT value FROM json_each(iif(
    EXISTS (SELECT 1 FROM outbox WHERE status IN ('pending', 'sending') AND ${inHandlerLane()}), ${lanes}, '[]'))`
}
