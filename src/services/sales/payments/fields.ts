import { z } from 'zod'
import { limits } from '../../../domain/core/limits'

export const paymentMethodField = z
  .string()
  .meta({ description: "`manual`, `stripe`, or the id of a project's payment provider" })

const address = z.string().max(limits.url).optional()

export const returnAddressFields = {
  returnUrl: address.meta({
    description:
      'Where the buyer is sent from the payment page, with `orderId` added. Its origin must be in `returnOrigins`',
  }),
  cancelUrl: address.meta({ description: 'The same, for a buyer who turns back. By default, `returnUrl`' }),
}

export const returnAddressesInput = z.strictObject({
  ...returnAddressFields,
  paymentMethod: z
    .string()
    .max(100)
    .optional()
    .meta({ description: "Any provider on offer. By default, the order's own" }),
})

export type PaymentSessionInput = z.output<typeof returnAddressesInput>

export type ReturnAddresses = Omit<PaymentSessionInput, 'paymentMethod'>
