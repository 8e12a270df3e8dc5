import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { addressInput, addressSchema } from '../../core/address'
import { updatedSince } from '../../core/changed-since'
import { email, line, password, requiredLine, timestamp } from '../../core/fields'
import { metadataInput, metadataSchema } from '../../core/metadata'
import { pagingFields } from '../../core/paging'

export const registration = z.object({ name: requiredLine(), email, password })

const taxExempt = z
  .boolean()
  .meta({ description: 'No tax is charged while they are signed in, or on orders that staff make for them' })

const acceptsMarketing = z.boolean().meta({ description: 'They have agreed to marketing email. The shop sends none' })

export const customerInput = z.strictObject({
  email,
  name: requiredLine().optional(),
  password: password.optional().meta({ description: 'Without one, the customer signs in after a password reset' }),
  addresses: z.array(addressInput).max(limits.addressesPerCustomer).optional(),
  metadata: metadataInput,
  taxExempt: taxExempt.optional(),
  acceptsMarketing: acceptsMarketing.optional(),
})

export const customerPatch = z
  .strictObject({ email, name: requiredLine(), password, metadata: metadataInput, taxExempt, acceptsMarketing })
  .partial()

export const savedAddressInput = addressInput.extend({ isDefault: z.boolean().optional() })

export const customerQuery = z.object({
  ...pagingFields,
  q: line(limits.searchText)
    .optional()
    .meta({ description: 'The start of an email address, or the starts of words in a name or an email address' }),
  updatedSince,
})

export const savedAddressSchema = addressSchema
  .extend({ id: z.string(), isDefault: z.boolean() })
  .meta({ id: 'SavedAddress' })

export const customerSchema = z
  .object({
    id: z.string(),
    email: z.string(),
    name: z.string(),
    emailVerifiedAt: timestamp.nullable(),
    addresses: z.array(savedAddressSchema).meta({ description: 'The default comes first' }),
    metadata: metadataSchema,
    taxExempt,
    acceptsMarketing,
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .meta({ id: 'Customer' })

export type Customer = z.output<typeof customerSchema>
export type SavedAddress = z.output<typeof savedAddressSchema>

declare module '../../core/events' {
  interface Events {
    'customer.created': Customer
    'customer.updated': Customer
    'customer.deleted': Pick<Customer, 'id' | 'email' | 'name'>
  }
}
