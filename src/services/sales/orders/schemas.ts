import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { DISPUTE_STATUSES } from '../../../domain/sales/disputes'
import {
  CANCEL_REASONS,
  FULFILLMENT_STATUSES,
  ORDER_STATUSES,
  PAYMENT_STATUSES,
  TRANSFER_STATUSES,
} from '../../../domain/sales/order-states'
import { REFUND_OBSTACLES } from '../../../domain/sales/payment-problems'
import { addressSchema } from '../../core/address'
import { updatedSince } from '../../core/changed-since'
import { id, line, longText, nullableLine, queryList, timestamp } from '../../core/fields'
import { metadataInput } from '../../core/metadata'
import { pagingFields } from '../../core/paging'
import { buyerFields, lineFields, pickupSchema, purchaseFields } from '../cart/schemas'
import { paymentMethodField, returnAddressFields } from '../payments/fields'
import { returnLineFields, returnSchema } from '../returns/schemas'

const lineQuantity = z.strictObject({ lineId: id, quantity: z.int().min(1).max(limits.quantity) })

const lineQuantities = z
  .array(lineQuantity)
  .min(1)
  .max(limits.cartLines)
  .refine((lines) => new Set(lines.map(({ lineId }) => lineId)).size === lines.length, 'Names a line twice.')

const staffNote = longText(limits.note).optional().meta({ description: 'For the timeline. The buyer does not see it' })

export const checkoutInput = z.strictObject({
  expectedTotal: z.int().min(0).meta({ description: 'The total that the buyer agreed to' }),
  paymentMethod: paymentMethodField,
  ...buyerFields,
  ...returnAddressFields,
  keepCart: z.boolean().optional().meta({
    description: 'Leaves the cart open until a card payment has been made. Checking it out again replaces the order',
  }),
  language: line(35).optional().meta({ description: 'For messages to the buyer, such as `de`' }),
})

export const paymentInput = z.strictObject({ amount: z.int().min(1), note: staffNote })

export const fulfillmentInput = z.strictObject({
  lines: lineQuantities.optional().meta({ description: 'By default, everything that is left to ship' }),
  carrier: nullableLine().optional(),
  trackingNumber: nullableLine().optional(),
  trackingUrl: nullableLine(limits.url)
    .refine((url) => !url || (/^https?:\/\//i.test(url) && URL.canParse(url)), 'Must be an http or https address.')
    .optional(),
})

export const refundInput = z
  .strictObject({
    lines: lineQuantities.optional(),
    shipping: z.boolean().optional().meta({ description: 'Refunds the shipping, alone or with `lines`' }),
    amount: z.int().min(1).optional(),
    shipped: z.boolean().optional().meta({ description: 'Of a partly shipped line, refunds the shipped units first' }),
    restock: z.boolean().optional().meta({ description: 'Puts shipped units back on the shelf' }),
    manual: z.boolean().optional().meta({ description: 'You pay it back yourself, even if the buyer paid by card' }),
    note: staffNote,
  })
  .refine(({ lines, shipping, amount }) => Boolean(lines || shipping) !== (amount !== undefined), {
    path: ['amount'],
    error: 'Give either an amount, or the lines and shipping to refund.',
  })

export const cancelInput = z.strictObject({
  restock: z.boolean().optional().meta({ description: 'What was shipped has come back, and goes on the shelf' }),
  note: staffNote,
})

export const orderPatch = z.strictObject({ metadata: metadataInput })

export const noteInput = z.strictObject({ note: longText(limits.note).min(1) })

function anyOf<Value extends string>(values: readonly Value[]): z.ZodType<Value[], string | string[]> {
  const value = z.string().refine((text) => values.includes(text as Value), `Must be one of: ${values.join(', ')}.`)
  return queryList(value).meta({ description: `Any of ${values.join(', ')}. May be repeated` }) as z.ZodType<
    Value[],
    string | string[]
  >
}

export const orderQuery = z.object({
  ...pagingFields,
  q: line(254).optional().meta({ description: "An order's number, or an email address or its beginning" }),
  status: anyOf(ORDER_STATUSES).optional(),
  paymentStatus: anyOf(PAYMENT_STATUSES).optional(),
  fulfillmentStatus: anyOf(FULFILLMENT_STATUSES).optional(),
  customerId: id.optional(),
  updatedSince,
})

const transferFields = {
  id: z.string(),
  orderId: z.string(),
  method: paymentMethodField,
  status: z.enum(TRANSFER_STATUSES),
  amount: z.int(),
  reference: z.string().nullable().meta({ description: "The payment provider's id for it" }),
  createdAt: timestamp,
}

export const paymentSchema = z.object(transferFields).meta({ id: 'Payment' })

export const refundSchema = z
  .object({
    ...transferFields,
    paymentId: z.string().nullable().meta({ description: 'The card payment that it goes back to' }),
    lines: z.array(z.object({ ...lineQuantity.shape, amount: z.int(), tax: z.int(), restocked: z.int() })),
    shipping: z.int().meta({ description: 'The part of the amount that was paid for shipping, with its tax' }),
    held: z.boolean().meta({ description: 'Another refund has appeared, and staff must send or drop this one' }),
    obstacle: z.enum(REFUND_OBSTACLES).nullable().meta({ description: 'Why it is held, stalled or was not made' }),
    warning: z.string().optional().meta({ description: 'In the answer to a manual refund of a disputed order' }),
    parts: z
      .array(
        z
          .object({ ...transferFields, paymentId: z.string().nullable() })
          .pick({ id: true, method: true, status: true, amount: true, paymentId: true }),
      )
      .optional()
      .meta({
        description: 'In the answer to a refund that is split among payments. The order lists each as a refund',
      }),
  })
  .meta({ id: 'Refund' })

const disputeSchema = z
  .object({
    reference: z.string().meta({ description: "The payment provider's id for it" }),
    paymentId: z.string(),
    status: z.enum(DISPUTE_STATUSES),
    amount: z.int(),
    reason: z.string(),
    respondBy: timestamp.nullable(),
    createdAt: timestamp,
  })
  .meta({ id: 'Dispute' })

export const fulfillmentSchema = z
  .object({
    id: z.string(),
    orderId: z.string(),
    lines: z.array(lineQuantity),
    carrier: z.string().nullable(),
    trackingNumber: z.string().nullable(),
    trackingUrl: z.string().nullable(),
    createdAt: timestamp,
  })
  .meta({ id: 'Fulfillment' })

const orderLineSchema = z.object({
  ...lineFields,
  productId: z.string(),
  fulfilledQuantity: z.int(),
  fulfillableQuantity: z.int(),
  refundedQuantity: z.int(),
  ...returnLineFields,
})

export const orderSchema = z
  .object({
    ...purchaseFields,
    number: z.int().meta({ description: 'Unique in the shop. Below zero for an imported order' }),
    imported: z.object({ name: z.string(), number: z.int() }).nullable().meta({
      description: 'For history from another platform: what the order was called there, and the digits in that',
    }),
    version: z.int().meta({ description: 'Grows with each change. Send it as `expectedVersion` with an edit' }),
    status: z.enum(ORDER_STATUSES),
    paymentStatus: z.enum(PAYMENT_STATUSES),
    fulfillmentStatus: z.enum(FULFILLMENT_STATUSES),
    cancelReason: z.enum(CANCEL_REASONS).nullable(),
    lines: z.array(orderLineSchema),
    email: z.string(),
    customerId: z.string().nullable(),
    language: z.string().nullable(),
    shippingAddress: addressSchema,
    pickup: pickupSchema
      .extend({ readyAt: timestamp.nullable() })
      .nullable()
      .meta({ description: 'Where the buyer collects the order. Its `shippingAddress` then has no street' }),
    shippingMethod: z.object({ id: z.string(), name: z.string(), tax: z.int(), total: z.int() }),
    paymentMethod: paymentMethodField,
    paymentMethodName: z
      .string()
      .optional()
      .meta({ description: "The merchant's name for manual payment, as the buyer saw it" }),
    paymentInstructions: z
      .string()
      .nullable()
      .meta({ description: "While a manual payment is due, in the order's language" }),
    paymentUrl: z.string().nullable().meta({ description: 'Where the buyer pays, while a card payment is due' }),
    vatCheck: z.object({ requestIdentifier: z.string().nullable(), checkedAt: timestamp }).nullable().meta({
      description: 'The proof that VIES confirmed `vatId`',
    }),
    inShopCurrency: z
      .object({
        currency: z.string(),
        rate: z.number(),
        tax: z.int(),
        total: z.int(),
        amountPaid: z.int(),
        amountRefunded: z.int(),
      })
      .nullable()
      .meta({
        description: "For an order in a further currency: its rate, which never changes, and its worth in the shop's",
      }),
    amountPaid: z.int(),
    amountRefunded: z.int(),
    amountDue: z.int().meta({ description: 'What the buyer has still to pay' }),
    amountOwed: z.int().meta({ description: 'What the shop owes the buyer' }),
    holdExpiresAt: timestamp.nullable().meta({ description: 'When the order is canceled unless it has been paid' }),
    hasOpenWithdrawal: z.boolean().optional().meta({ description: 'Present while a withdrawal waits for staff' }),
    payments: z.array(paymentSchema),
    fulfillments: z.array(fulfillmentSchema),
    refunds: z.array(refundSchema),
    returns: z.array(returnSchema),
    disputes: z.array(disputeSchema),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .meta({ id: 'Order' })

export const placedOrderSchema = orderSchema
  .extend({ token: z.string().meta({ description: "The buyer's key to the order" }) })
  .meta({ id: 'PlacedOrder' })

export type Order = z.output<typeof orderSchema>
export type OrderLine = z.output<typeof orderLineSchema>
export type PlacedOrder = z.output<typeof placedOrderSchema>
export type Payment = z.output<typeof paymentSchema>
export type Refund = z.output<typeof refundSchema>
export type Fulfillment = z.output<typeof fulfillmentSchema>
export type CheckoutInput = z.output<typeof checkoutInput>
export type PaymentInput = z.output<typeof paymentInput>
export type FulfillmentInput = z.output<typeof fulfillmentInput>
export type RefundInput = z.output<typeof refundInput>
export type CancelInput = z.output<typeof cancelInput>
