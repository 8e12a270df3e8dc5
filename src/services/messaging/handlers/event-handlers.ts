// A project's own code for an event. The change only queues a message, and the outbox calls the handler.
import { sql } from 'drizzle-orm'
import { param } from '../../../db/statement'
import { type EventType, HANDLER_LANE, isPublicEvent } from '../../../domain/core/outbox'
import type { Events } from '../../core/events'
import type { ProjectTools } from '../../core/project-tools'
import type { Listener } from '../../core/shop'
import { eventWriter } from '../outbox/event-writer'

/** What a webhook is sent, with the id that is the same on every attempt. */
export type HandledEvent<Type extends EventType = EventType> = {
  [T in Type]: { id: string; type: T; timestamp: string; data: Events[T] }
}[Type]

export type EventHandler<Type extends EventType = EventType> = (
  event: HandledEvent<Type>,
  tools: ProjectTools,
) => unknown

export type EventHandlers = { [Type in EventType]?: EventHandler<Type> }

declare module '../../core/project' {
  interface Seams {
    /** Your own code for each type of event. It runs after the change, at least once. */
    on: EventHandlers
  }
}

const toHandler = eventWriter(
  'handler',
  (data, when) => sql`SELECT ${HANDLER_LANE} || ${param('type')} AS lane, ${param('type')} AS topic,
    NULL AS recipient, ${data} AS payload WHERE ${when}`,
)

export function handlerListener(handlers: EventHandlers): Listener {
  return (shop, event) => (isPublicEvent(event.type) && handlers[event.type] ? [toHandler(shop, event)] : [])
}
