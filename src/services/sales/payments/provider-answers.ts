// What a provider says is checked before it can touch an order.
import { z } from 'zod'
import { DISPUTE_STATUSES } from '../../../domain/sales/disputes'
import { TRANSFER_STATUSES } from '../../../domain/sales/order-states'
import { SESSION_OUTCOMES } from '../../../domain/sales/payment-provider'

/** Many providers send null for what they lack. */
const maybe = <Schema extends z.ZodType>(schema: Schema) => schema.nullish().transform((value) => value ?? undefined)

const id = z.string().min(1).max(500)
const currency = z
  .string()
  .regex(/^[a-z]{3}$/i)
  .toUpperCase()
const amount = z.int().min(0)
const time = z.int().min(0).max(8.64e15)
const reason = z.string().transform((text) => text.slice(0, 500).toWellFormed())

// The address goes into a Location header.
export const startedAnswer = z.object({ id, url: z.url({ protocol: /^https?$/, normalize: true }).max(8000) })

export const sessionAnswer = z.object({
  id,
  orderId: maybe(z.string()),
  shopId: maybe(z.string()),
  deployment: maybe(z.string()),
  outcome: z.enum(SESSION_OUTCOMES),
  amount: z.number().min(0).max(Number.MAX_SAFE_INTEGER),
  currency,
  paymentReference: maybe(id),
})

export const refundAnswer = z.object({
  id,
  status: z.enum(TRANSFER_STATUSES),
  failureReason: maybe(reason),
  needsAction: z.boolean().optional(),
  isDisputed: z.boolean().optional(),
  refundId: maybe(z.string()),
  paymentReference: maybe(id),
  amount,
  currency,
})

export const disputeAnswer = z.object({
  reference: id,
  paymentReference: maybe(id),
  status: z.enum(DISPUTE_STATUSES),
  amount,
  reason,
  respondBy: time.nullable().default(null),
  createdAt: time,
})

export const eventAnswer = z.strictObject({
  session: sessionAnswer.optional(),
  refund: refundAnswer.optional(),
  dispute: disputeAnswer.optional(),
})

export const amountRulesAnswer = z.object({ least: z.int().min(1).optional(), step: z.int().min(1).optional() })
