import { z } from 'zod'
import { isDay } from '../../../domain/core/zoned-time'

export const dayField = z.string().refine(isDay, 'Must be a real date, such as 2027-02-28.').optional()

export const reportQuery = z.object({
  from: dayField.meta({ description: "The first day, on the shop's calendar. By default the first of the month" }),
  to: dayField.meta({ description: 'The last day, which is included. By default today' }),
})

const heading = z.object({
  from: z.string(),
  to: z.string(),
  timeZone: z.string(),
  currency: z.string(),
  complete: z.boolean().meta({ description: 'False while old orders are being entered, after an upgrade or restore' }),
})

const amounts = z.object({ net: z.int(), tax: z.int(), total: z.int().meta({ description: '`net` plus `tax`' }) })
const orders = z.int().meta({ description: 'Each counts on the day of its first invoice' })
const transfers = z.object({ count: z.int(), amount: z.int() })

export const salesReportSchema = heading
  .extend({
    orders,
    ...amounts.shape,
    shipping: amounts.meta({ description: 'The part of the sales that is not in `products`' }),
    credited: amounts.meta({ description: 'Credit notes, which the other figures have already taken off' }),
    days: z.array(z.object({ date: z.string(), orders, ...amounts.shape })).meta({ description: 'Days with entries' }),
    products: z
      .array(z.object({ productId: z.string(), name: z.string(), units: z.int(), ...amounts.shape }))
      .meta({ description: 'Highest total first' }),
  })
  .meta({ id: 'SalesReport' })

export const taxReportSchema = heading
  .extend({
    data: z.array(
      z.object({
        country: z.string(),
        region: z.string().nullable(),
        name: z.string().meta({ description: 'Empty for sales to which no rate applied' }),
        percent: z.number(),
        net: z.int(),
        tax: z.int(),
      }),
    ),
  })
  .meta({ id: 'TaxReport' })

export const paymentReportSchema = heading
  .extend({
    data: z.array(
      z.object({
        method: z.string(),
        payments: transfers,
        refunds: transfers,
        lostDisputes: transfers,
        net: z.int().meta({ description: "Payments less refunds and lost disputes, before the provider's fees" }),
      }),
    ),
  })
  .meta({ id: 'PaymentReport' })

export type ReportQuery = z.output<typeof reportQuery>
export type ReportHeading = z.output<typeof heading>
export type Amounts = z.output<typeof amounts>
export type SalesReport = z.output<typeof salesReportSchema>
export type TaxReport = z.output<typeof taxReportSchema>
export type PaymentReport = z.output<typeof paymentReportSchema>
