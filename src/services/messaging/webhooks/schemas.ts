import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { EVENT_TYPES } from '../../../domain/core/outbox'
import { requiredLine, timestamp } from '../../core/fields'

const fields = {
  url: requiredLine(limits.url).meta({ description: 'A public HTTPS address' }),
  events: z
    .array(z.enum(EVENT_TYPES))
    .min(1)
    .max(100)
    .transform((events) => [...new Set(events)]),
  enabled: z.boolean().meta({ description: 'While false, nothing is sent and no new events are queued' }),
}

export const webhookInput = z.strictObject({ ...fields, enabled: fields.enabled.default(true) })
export const webhookPatch = z.strictObject(fields).partial()

export const webhookSchema = z
  .object({
    id: z.string(),
    url: z.string(),
    events: z.array(z.enum(EVENT_TYPES)),
    enabled: z.boolean(),
    createdAt: timestamp,
  })
  .meta({ id: 'Webhook' })

export const newWebhookSchema = z.object({
  ...webhookSchema.shape,
  secret: z
    .string()
    .optional()
    .meta({ description: 'Signs each event. Shown once, and absent from a replayed answer' }),
})

export type Webhook = z.output<typeof webhookSchema>
export type NewWebhook = z.output<typeof newWebhookSchema>
export type WebhookInput = z.output<typeof webhookInput>
export type WebhookPatch = z.output<typeof webhookPatch>
