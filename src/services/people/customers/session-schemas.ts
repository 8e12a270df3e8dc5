// What a storefront on another site sends and receives to sign a customer in.

import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { email, id, line, password, requiredLine, timestamp } from '../../core/fields'
import { metadataInput } from '../../core/metadata'
import { credentials } from '../staff/schemas'
import { registration } from './schemas'

const cartId = id.optional().meta({ description: "A guest's cart, which is moved into the customer's own" })
const linkToken = requiredLine(300).meta({ description: 'The `token` in the query of the emailed link' })

export const linkOptionsInput = z.strictObject({
  returnUrl: requiredLine(limits.url).optional().meta({
    description: 'Your page that the emailed link opens, with `token` added. Its origin must be in `returnOrigins`',
  }),
  language: line(35).optional().meta({ description: 'For the email, such as `de`' }),
})

export const signInInput = z.strictObject({ ...credentials.shape, cartId })
export const registrationInput = z.strictObject({
  ...registration.shape,
  ...linkOptionsInput.shape,
  metadata: metadataInput,
  cartId,
})
export const resetRequestInput = linkOptionsInput.extend({ email })
export const resetInput = z.strictObject({ token: linkToken, password, cartId })
export const verificationInput = z.strictObject({ token: linkToken })

export const customerSessionSchema = z
  .object({
    token: z.string().meta({ description: 'Send it as `Authorization: Bearer TOKEN`. It is shown once' }),
    expiresAt: timestamp,
  })
  .meta({ id: 'CustomerSession' })

export type CustomerSession = z.output<typeof customerSessionSchema>
