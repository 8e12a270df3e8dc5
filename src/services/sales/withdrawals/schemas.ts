import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { email, id, line, longText, requiredLine, timestamp } from '../../core/fields'
import { pagingFields } from '../../core/paging'

const orderNumber = requiredLine(40).meta({ description: 'As the buyer typed it, such as "1001" or "#1001"' })

export const withdrawalInput = z.strictObject({
  name: requiredLine(),
  orderNumber,
  email,
  message: longText(limits.note).optional().meta({ description: 'Such as which items, if not the whole order' }),
  language: line(35).optional().meta({ description: "Of the receipt. By default the order's" }),
})

export const matchInput = z.strictObject({ orderNumber })

export const withdrawalQuery = z.object({
  ...pagingFields,
  status: z.enum(['open', 'all']).optional().meta({ description: '`open` is what staff have yet to deal with' }),
  orderId: id.optional(),
})

export const declarationSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    orderNumber: z.string(),
    email: z.string(),
    message: z.string().nullable(),
    createdAt: timestamp.meta({ description: 'When the shop received it' }),
  })
  .meta({ id: 'WithdrawalReceipt' })

export const withdrawalSchema = z
  .object({
    ...declarationSchema.shape,
    language: z.string().nullable(),
    orderId: z.string().nullable().meta({ description: 'Null if the number and the email matched no order' }),
    returnId: z.string().nullable().meta({ description: 'The return that it opened' }),
    resolvedAt: timestamp.nullable().meta({ description: 'Null while staff have more to do than that return' }),
  })
  .meta({ id: 'Withdrawal' })

export type WithdrawalInput = z.output<typeof withdrawalInput>
export type WithdrawalQuery = z.output<typeof withdrawalQuery>
/** What the declarer may see. It does not tell whether there is such an order. */
export type Declaration = z.output<typeof declarationSchema>
export type Withdrawal = z.output<typeof withdrawalSchema>
