import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { RETURN_STATUSES } from '../../../domain/sales/returns'
import { id, longText, timestamp } from '../../core/fields'
import { pagingFields } from '../../core/paging'

const lineQuantity = z.strictObject({ lineId: id, quantity: z.int().min(1).max(limits.quantity) })

function eachLineOnce<Line extends z.ZodType<{ lineId: string }>>(line: Line): z.ZodArray<Line> {
  return z
    .array(line)
    .min(1)
    .max(limits.cartLines)
    .refine((lines) => new Set(lines.map(({ lineId }) => lineId)).size === lines.length, 'Names a line twice.')
}

const message = longText(limits.note)
const instructions = message.optional().meta({ description: 'For the buyer: how and where to send the items' })

export const returnInput = z.strictObject({
  lines: eachLineOnce(lineQuantity),
  reason: message.optional().meta({ description: 'A buyer must give one' }),
  instructions,
})

export const approvalInput = z.strictObject({ instructions })
export const declineInput = z.strictObject({ reason: message.min(1).meta({ description: 'The buyer reads it' }) })

const restock = z.boolean().optional().meta({ description: 'Puts the units back on the shelf' })

export const receiptInput = z.strictObject({
  lines: eachLineOnce(lineQuantity.extend({ restock }))
    .optional()
    .meta({ description: 'By default, all that is still awaited' }),
  restock,
})

export const expectedAmount = z.int().min(0).optional().meta({
  description: 'The amount that a dry run showed. Any other is refused with `amount_changed`',
})

export const returnRefundInput = z.strictObject({
  shipping: z.boolean().optional().meta({ description: "Refunds the order's shipping too" }),
  manual: z.boolean().optional().meta({ description: 'You pay it back yourself, even if the buyer paid by card' }),
  expectedAmount,
})

export const replacementInput = z.strictObject({
  lines: eachLineOnce(z.strictObject({ lineId: id, variantId: id }))
    .optional()
    .meta({ description: 'What to send for a returned line. By default, the same variant' }),
  expectedDifference: z.int().optional().meta({
    description: 'The difference that a dry run showed. Any other is refused with `amount_changed`',
  }),
})

export const returnQuery = z.object({
  ...pagingFields,
  status: z
    .enum(['open', ...RETURN_STATUSES])
    .optional()
    .meta({ description: '`open` is any that needs more work' }),
})

export const returnSchema = z
  .object({
    id: z.string(),
    orderId: z.string(),
    orderNumber: z.int(),
    status: z.enum(RETURN_STATUSES),
    requestedBy: z.enum(['buyer', 'staff']),
    lines: z.array(z.object({ ...lineQuantity.shape, name: z.string(), received: z.int(), restocked: z.int() })),
    reason: z.string().nullable(),
    instructions: z.string().nullable(),
    declineReason: z.string().nullable(),
    refundId: z.string().nullable(),
    replacements: z.array(lineQuantity).meta({ description: "The order's lines that were added in exchange" }),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .meta({ id: 'Return' })

export const exchangeSchema = z
  .object({
    lines: z.array(z.object({ variantId: z.string(), name: z.string(), quantity: z.int(), total: z.int() })),
    difference: z.int().meta({ description: 'What the replacements cost beyond what came back. May be negative' }),
    amountDue: z.int().meta({ description: "The order's, after the exchange" }),
    amountOwed: z.int().meta({ description: "The order's, after the exchange" }),
  })
  .meta({ id: 'Exchange' })

export const returnLineFields = {
  returnedQuantity: z.int().meta({ description: 'Units that have come back in a return' }),
  returnableQuantity: z.int().meta({ description: 'Units that the buyer has, and that are in no open return' }),
  refundableQuantity: z.int().meta({ description: 'Units that have been neither refunded nor exchanged' }),
}

export type Return = z.output<typeof returnSchema>
export type Exchange = z.output<typeof exchangeSchema>
export type ReturnInput = z.output<typeof returnInput>
export type ApprovalInput = z.output<typeof approvalInput>
export type DeclineInput = z.output<typeof declineInput>
export type ReceiptInput = z.output<typeof receiptInput>
export type ReturnRefundInput = z.output<typeof returnRefundInput>
export type ReplacementInput = z.output<typeof replacementInput>
export type ReturnQuery = z.output<typeof returnQuery>
