import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { amount, id, instant, requiredLine, timestamp } from '../../core/fields'
import { percent } from './schemas'

export const saleInput = z.strictObject({
  name: requiredLine(100).meta({ description: 'Only staff see it' }),
  percent: percent.nullable().optional().meta({ description: '10 is 10%. Give this or `amount`' }),
  amount: amount.nullable().optional().meta({ description: "Comes off each variant's price" }),
  startsAt: instant.nullable().optional().meta({ description: 'Now, if left out' }),
  endsAt: instant.nullable().optional().meta({ description: 'Without one, it runs until it is ended' }),
  productIds: z.array(id).max(limits.discountTargets).optional(),
  categoryIds: z.array(id).max(limits.discountTargets).optional(),
})

export const salePatch = saleInput.partial()

export const saleSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    status: z.enum(['scheduled', 'running', 'ended']),
    percent: z.number().nullable(),
    amount: z
      .int()
      .nullable()
      .meta({ description: 'With neither, an import gave it a price for each of its variants' }),
    startsAt: timestamp,
    endsAt: timestamp.nullable(),
    productIds: z.array(z.string()).meta({ description: 'With no products and no categories, it covers everything' }),
    categoryIds: z.array(z.string()),
    createdAt: timestamp,
  })
  .meta({ id: 'Sale' })

export type Sale = z.output<typeof saleSchema>
export type SaleInput = z.output<typeof saleInput>
