import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { DISCOUNT_PROBLEMS, DISCOUNT_TYPES } from '../../../domain/sales/discounts'
import { EXEMPTIONS, VAT_ID_STATUSES } from '../../../domain/sales/tax-treatment'
import { parseVatId, VAT_ID_MALFORMED } from '../../../domain/sales/vat-id'
import { variantSchema } from '../../catalog/products/schemas'
import { addressInput, addressSchema } from '../../core/address'
import { email, id, longText, nullableLine } from '../../core/fields'
import { metadataInput, metadataSchema } from '../../core/metadata'
import { currencyCode } from '../../core/settings/schemas'

export const cartLineInput = z.strictObject({
  variantId: id,
  quantity: z.int().min(0).max(limits.quantity).meta({ description: 'Zero removes the line' }),
})

export const addedLineInput = cartLineInput.extend({ quantity: z.int().min(1).max(limits.quantity) })

export const vatIdField = nullableLine(40)
  .refine((text) => !text || parseVatId(text) !== undefined, VAT_ID_MALFORMED)
  .optional()
  .meta({ description: "A business buyer's EU VAT id. Sending it again repeats a check that did not succeed" })

export const currencyField = currencyCode
  .nullable()
  .optional()
  .meta({ description: "The shop's own, or one of its `currencies`" })

/** What a buyer says about themselves, in a cart or at checkout. */
export const buyerFields = {
  email: email.nullable().optional(),
  shippingAddress: addressInput.nullable().optional(),
  billingAddress: addressInput.nullable().optional(),
  shippingMethodId: nullableLine(100).optional(),
  note: longText(limits.note).nullable().optional(),
  metadata: metadataInput,
  vatId: vatIdField,
}

export const cartInput = z.strictObject({
  lines: z.array(cartLineInput).max(limits.cartLines).optional().meta({ description: 'Replaces all lines' }),
  ...buyerFields,
  discountCode: nullableLine(100).optional(),
  currency: currencyField,
})

export const totalsSchema = z
  .object({ subtotal: z.int(), discount: z.int(), shipping: z.int(), tax: z.int(), total: z.int() })
  .meta({ id: 'Totals' })

export const taxTotalSchema = z
  .object({
    name: z.string(),
    percent: z.number(),
    net: z.int().meta({ description: 'What the rate was charged on, without the tax' }),
    tax: z.int(),
    layer: z.int().optional().meta({ description: 'Left out for the first' }),
    compound: z.boolean().optional().meta({ description: 'If true, `net` includes the tax of the layers below' }),
  })
  .meta({ id: 'TaxTotal' })

const appliedDiscountSchema = z
  .object({
    id: z.string(),
    name: z.string().meta({ description: "The code, or an automatic discount's name" }),
    automatic: z.boolean(),
    type: z.enum(DISCOUNT_TYPES),
    amount: z.int().meta({ description: 'Its part of `totals.discount`, which is 0 for free shipping' }),
  })
  .meta({ id: 'AppliedDiscount' })

export const lineFields = {
  id: z.string(),
  variantId: z.string(),
  name: z.string(),
  sku: z.string().nullable(),
  imageUrl: z.string().nullable(),
  quantity: z.int(),
  unitPrice: z.int(),
  discount: z.int(),
  tax: z.int(),
  taxPercent: z.number(),
  total: z.int(),
}

export const pickupSchema = z.object({ address: z.string(), instructions: z.string() })

/** What a cart and an order have in common. */
export const purchaseFields = {
  id: z.string(),
  currency: z.string(),
  pricesIncludeTax: z.boolean(),
  totals: totalsSchema,
  taxes: z.array(taxTotalSchema),
  billingAddress: addressSchema.nullable(),
  discountCode: z.string().nullable(),
  discounts: z.array(appliedDiscountSchema),
  note: z.string().nullable(),
  metadata: metadataSchema,
  taxExemption: z.enum(EXEMPTIONS).nullable().meta({ description: 'Why no tax is charged' }),
  vatId: z.string().nullable(),
  vatIdStatus: z.enum(VAT_ID_STATUSES).nullable().meta({
    description: 'Only `reverse_charge` leaves VAT off. `unavailable` means that VIES did not answer',
  }),
}

const cartLineSchema = z.object({
  ...lineFields,
  productId: z.string().nullable().meta({ description: 'Null, like the address, once the product is withdrawn' }),
  url: z.string().nullable(),
  compareAtPrice: z
    .int()
    .nullable()
    .meta({ description: "The variant's. Show it as the former price if it is above `unitPrice`" }),
  lowestPrice: z.int().optional().meta({ description: 'Of a reduced variant: the lowest of the 30 days before' }),
  measure: variantSchema.shape.measure,
  available: z.int().nullable().meta({ description: 'Null when stock is not tracked' }),
  problem: z.enum(['not_for_sale', 'out_of_stock']).nullable().meta({ description: 'What would stop a checkout' }),
})

export const cartSchema = z
  .object({
    ...purchaseFields,
    lines: z.array(cartLineSchema),
    email: z.string().nullable(),
    shippingAddress: addressSchema.nullable(),
    shippingMethodId: z
      .string()
      .nullable()
      .meta({ description: 'The chosen method if it applies, else the cheapest that is not a pickup' }),
    requiresShipping: z.boolean().meta({ description: 'If false, a checkout needs no address and no method' }),
    shippingMethods: z.array(
      z.object({ id: z.string(), name: z.string(), price: z.int(), pickup: pickupSchema.optional() }),
    ),
    shippingProblem: z.literal('rate_unavailable').optional().meta({
      description:
        'Present while the calculated rate that was chosen is not offered. A checkout must then name a method',
    }),
    discountProblem: z.enum(DISCOUNT_PROBLEMS).nullable().meta({ description: 'Why the code takes nothing off' }),
    orderId: z.string().nullable().meta({ description: 'Set once the cart has been checked out' }),
    unpaidOrder: z.object({ id: z.string(), token: z.string() }).nullable().meta({
      description: 'After a checkout with `keepCart`, the order that waits for its payment',
    }),
  })
  .meta({ id: 'Cart' })

export type Cart = z.output<typeof cartSchema>
export type CartLine = z.output<typeof cartLineSchema>
export type CartInput = z.output<typeof cartInput>
export type CartLineInput = z.output<typeof cartLineInput>

/** What the shop's pages know of a visitor. Their cart follows it, so that it shows what the other pages did. */
export type Shopper = { currency?: string; country?: string; language?: string; hasProjectRates?: boolean }

/** With an id, that cart, unless it is another customer's. With only a customer, their open cart. */
export type CartKey = { id?: string; customerId?: string; shopper?: Shopper }
