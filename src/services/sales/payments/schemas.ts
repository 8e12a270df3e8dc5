import { z } from 'zod'
import { PROBLEM_KINDS } from '../../../domain/sales/payment-problems'
import { id, timestamp } from '../../core/fields'
import { pagingFields } from '../../core/paging'
import { paymentMethodField } from './fields'

export const problemQuery = z.object({
  ...pagingFields,
  status: z.enum(['open', 'any']).default('open').meta({ description: '`any` adds those that have been dealt with' }),
  orderId: id.optional(),
})

export const problemSchema = z
  .object({
    id: z.string(),
    kind: z.enum(PROBLEM_KINDS),
    message: z.string().meta({ description: 'What happened, and what to do' }),
    orderId: z.string().nullable(),
    orderNumber: z.int().nullable(),
    amount: z.int(),
    currency: z.string(),
    reference: z.string().nullable().meta({ description: 'What to search for at the payment provider' }),
    createdAt: timestamp,
    resolvedAt: timestamp.nullable(),
  })
  .meta({ id: 'PaymentProblem' })

const providerSetupSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    connected: z.boolean(),
    missing: z.array(z.string()).meta({ description: 'The variables that are still to be set' }),
    mode: z.enum(['test', 'live']).nullable(),
    lastEventAt: timestamp.nullable(),
    silentSince: timestamp.nullable().meta({ description: 'Since when events that were due have not come' }),
    webhookUrl: z.string(),
    events: z.array(z.string()).meta({ description: 'What the endpoint must subscribe to' }),
    nextStep: z.string().nullable(),
  })
  .meta({ id: 'PaymentProviderSetup' })

export const paymentSetupSchema = z
  .object({
    methods: z.array(paymentMethodField).meta({ description: 'What buyers are offered. Empty if no one can pay' }),
    providers: z.array(providerSetupSchema),
    fault: z.string().nullable().meta({ description: "Why the project's own providers cannot be used" }),
    stripe: providerSetupSchema,
  })
  .meta({ id: 'PaymentSetup' })

export type ProblemQuery = z.output<typeof problemQuery>
export type PaymentProblem = z.output<typeof problemSchema>
export type PaymentSetup = z.output<typeof paymentSetupSchema>
export type ProviderSetup = z.output<typeof providerSetupSchema>
