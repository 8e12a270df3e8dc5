import { messageOf } from '../../../db/backend'
import { hasCode } from '../../../domain/core/errors'
import { type EventType, SEND_TIMEOUT_MS, Undeliverable } from '../../../domain/core/outbox'
import type { Message } from '../../core/outbox'
import { callProject } from '../../core/project'
import { projectTools } from '../../core/project-tools'
import type { Shop } from '../../core/shop'
import { eventOf } from '../webhooks/deliver-webhook'
import type { EventHandler, HandledEvent } from './event-handlers'

// They span six minutes. A new handler's first messages can meet an object that keeps its old code for five.
const ATTEMPTS_WITHOUT_HANDLER = 5

async function callHandler(shop: Shop, message: Message): Promise<void> {
  const type = message.topic as EventType
  const handler = (await shop.project.load('on'))?.[type] as EventHandler | undefined
  if (!handler) {
    const reason = `The project has no handler for ${type}. Deploy one and send this again, or discard it.`
    throw message.attempts < ATTEMPTS_WITHOUT_HANDLER ? new Error(reason) : new Undeliverable(reason)
  }
  const event = { id: message.id, ...(await eventOf(shop, message)) } as HandledEvent
  await callProject(
    `The project's handler for ${type}`,
    (signal) => handler(event, projectTools(shop, signal)),
    SEND_TIMEOUT_MS,
  )
}

export async function runHandler(shop: Shop, message: Message): Promise<void> {
  try {
    await callHandler(shop, message)
  } catch (error) {
    if (!hasCode(error, 'extension_failed') || error.cause === undefined) throw error
    // The outbox keeps only the message, for staff. The log has the stack.
    shop.log('error', 'event handler failed', { id: message.id, error })
    throw new Error(`${error.message} ${messageOf(error.cause)}`)
  }
}
