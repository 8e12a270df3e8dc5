import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { addressInput } from '../../core/address'
import { amount, country, email, id, line, longText, nullableLine, requiredLine } from '../../core/fields'
import { metadataInput } from '../../core/metadata'
import { cartSchema, currencyField, vatIdField } from '../cart/schemas'

const taxClass = requiredLine(100).toLowerCase()

const staffLine = z
  .strictObject({
    variantId: id.optional().meta({ description: 'Leave it out for a custom line' }),
    quantity: z.int().min(1).max(limits.quantity),
    unitPrice: amount.optional().meta({ description: "Takes the place of the catalog's. A custom line needs it" }),
    name: requiredLine().optional().meta({ description: 'Of a custom line' }),
    taxClass: taxClass.optional().meta({ description: 'Of a custom line. By default `standard`' }),
  })
  .superRefine((given, context) => {
    const needed = given.variantId ? [] : (['name', 'unitPrice'] as const)
    const ownedByCatalog = given.variantId ? (['name', 'taxClass'] as const) : []
    for (const field of needed.filter((name) => given[name] === undefined)) {
      context.addIssue({ code: 'custom', path: [field], message: 'Is required for a custom line.' })
    }
    for (const field of ownedByCatalog.filter((name) => given[name] !== undefined)) {
      context.addIssue({ code: 'custom', path: [field], message: 'Is only for a custom line, which has no variant.' })
    }
  })

const PAYMENT_PLANS = ['paid', 'link', 'later'] as const

export const staffOrderInput = z.strictObject({
  lines: z.array(staffLine).min(1).max(limits.cartLines),
  customerId: id.optional().meta({ description: 'Also needs `customers:read`' }),
  email: email.optional().meta({ description: "By default the customer's. Without one, no emails are sent" }),
  shippingAddress: addressInput.optional(),
  walkIn: z
    .strictObject({
      name: line().optional(),
      phone: nullableLine(40).optional(),
      country: country.optional(),
      region: nullableLine(100).optional(),
    })
    .optional()
    .meta({ description: "In the place of `shippingAddress`. Its place picks the tax, by default the shop's country" }),
  billingAddress: addressInput.optional(),
  shippingMethodId: nullableLine(100)
    .optional()
    .meta({ description: 'Null for no shipping. By default the cheapest, where there is a `shippingAddress`' }),
  customShipping: z.strictObject({ name: requiredLine(), price: amount, taxClass: taxClass.optional() }).optional(),
  discountCode: nullableLine(100).optional(),
  currency: currencyField,
  vatId: vatIdField,
  note: longText(limits.note).optional().meta({ description: 'The buyer sees it' }),
  metadata: metadataInput,
  language: line(35).optional().meta({ description: 'For messages to the buyer, such as `de`' }),
  payment: z
    .enum(PAYMENT_PLANS)
    .optional()
    .meta({ description: '`paid` records the whole total, and `link` emails a link to pay. By default `later`' }),
  fulfilled: z.boolean().optional().meta({ description: 'The goods are handed over now. Also needs `orders:fulfill`' }),
  expectedTotal: z.int().min(0).optional().meta({ description: 'Refuses the order if its total is another' }),
})

export const orderPreviewSchema = cartSchema
  .pick({
    currency: true,
    pricesIncludeTax: true,
    lines: true,
    totals: true,
    taxes: true,
    taxExemption: true,
    vatId: true,
    vatIdStatus: true,
    shippingMethodId: true,
    shippingMethods: true,
    discountCode: true,
    discounts: true,
    discountProblem: true,
  })
  .meta({ id: 'OrderPreview' })

export type StaffOrderInput = z.output<typeof staffOrderInput>
export type StaffLine = StaffOrderInput['lines'][number]
export type OrderPreview = z.output<typeof orderPreviewSchema>
