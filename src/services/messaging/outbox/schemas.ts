import { z } from 'zod'
import { MESSAGE_KINDS, MESSAGE_STATUSES } from '../../../domain/core/outbox'
import { id, timestamp } from '../../core/fields'
import { pagingFields } from '../../core/paging'

export const outboxQuery = z.object({
  ...pagingFields,
  status: z.enum(MESSAGE_STATUSES).optional(),
  kind: z.enum(MESSAGE_KINDS).optional(),
  webhookId: id.optional(),
})

export const outboxMessageSchema = z
  .object({
    id: z.string().meta({ description: 'For a webhook, also its `webhook-id` header' }),
    kind: z.enum(MESSAGE_KINDS),
    topic: z
      .string()
      .meta({ description: "The event's type, the email's template or the call to the payment provider" }),
    recipient: z.string().meta({ description: "An email address, or the host of a webhook's address" }),
    webhookId: z.string().nullable(),
    status: z.enum(MESSAGE_STATUSES),
    attempts: z.int(),
    lastError: z.string().nullable(),
    nextAttemptAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .meta({ id: 'OutboxMessage' })

export type OutboxQuery = z.output<typeof outboxQuery>
export type OutboxMessage = z.output<typeof outboxMessageSchema>
