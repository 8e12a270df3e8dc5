import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { addressInput } from '../../core/address'
import { amount, email, id, longText, queryFlag, requiredLine } from '../../core/fields'
import { fulfillmentInput, orderPatch, orderSchema } from '../orders/schemas'

export const dryRunQuery = z.object({
  dryRun: queryFlag.optional().meta({ description: 'Gives the order as it would be, and changes nothing' }),
})

const changeFields = {
  shippingMethodId: requiredLine(100).optional().meta({ description: "Charges today's price for this method" }),
  shippingPrice: amount.optional().meta({ description: "In the place of the method's price" }),
  expectedTotal: z.int().min(0).optional().meta({ description: 'The new total, as a dry run gives it' }),
  expectedVersion: z.int().optional().meta({ description: "The order's `version` when you read it" }),
}

const wantedLine = z
  .strictObject({
    variantId: id.optional(),
    lineId: id.optional().meta({ description: 'In the place of `variantId`, as a custom line needs' }),
    quantity: z.int().min(0).max(limits.quantity).meta({ description: 'With what has shipped or been refunded' }),
  })
  .refine(({ variantId, lineId }) => variantId || lineId, { path: ['variantId'], error: 'Is required.' })

export const editInput = z.strictObject({
  lines: z.array(wantedLine).max(limits.cartLines).optional().meta({
    description: 'The whole order as wanted. Custom lines stay unless they are named',
  }),
  ...changeFields,
  notify: z.boolean().optional().meta({ description: 'Emails the buyer. True by default' }),
  note: longText(limits.note).optional().meta({ description: 'For the timeline. The buyer does not see it' }),
})

export const correctionInput = orderPatch.extend({
  email: email.optional(),
  shippingAddress: addressInput.optional(),
  billingAddress: addressInput.nullable().optional(),
  note: longText(limits.note).nullable().optional().meta({ description: "The buyer's note" }),
  ...changeFields,
  notify: z
    .boolean()
    .optional()
    .meta({ description: 'Emails the buyer. By default, only if the tax or shipping changes' }),
  revokeLinks: z
    .boolean()
    .optional()
    .meta({ description: "Replaces the order's token, and emails the buyer a new link whatever `notify` says" }),
})

export const trackingPatch = fulfillmentInput.pick({ carrier: true, trackingNumber: true, trackingUrl: true }).extend({
  notify: z.boolean().optional().meta({ description: 'Emails the new details to the buyer' }),
})

export const editedOrderSchema = orderSchema
  .extend({ previousTotal: z.int().meta({ description: 'The total before this change' }) })
  .meta({ id: 'EditedOrder' })

export type EditInput = z.output<typeof editInput>
export type CorrectionInput = z.output<typeof correctionInput>
export type TrackingPatch = z.output<typeof trackingPatch>
export type EditedOrder = z.output<typeof editedOrderSchema>
export type DryRun = z.output<typeof dryRunQuery>
