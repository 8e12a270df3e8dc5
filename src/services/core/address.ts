import { z } from 'zod'
import type { Address, TypedAddress } from '../../domain/core/address'
import { addressErrors } from '../../domain/core/addresses/check-address'
import { invalidFields } from '../../domain/core/errors'
import { country, nullableLine, requiredLine } from './fields'

export const addressInput = z.strictObject({
  name: requiredLine(),
  company: nullableLine().optional(),
  line1: requiredLine(),
  line2: nullableLine().optional(),
  city: requiredLine(),
  region: nullableLine(100).optional(),
  postalCode: nullableLine(30).optional(),
  country,
  phone: nullableLine(40).optional(),
})

export const addressSchema = z.object({
  name: z.string(),
  company: z.string().optional().meta({ description: 'Absent where there is none' }),
  line1: z.string(),
  line2: z.string().nullable(),
  city: z.string(),
  region: z.string().nullable(),
  postalCode: z.string().nullable(),
  country: z.string(),
  phone: z.string().nullable(),
})

export function toAddress(input: z.output<typeof addressInput>): Address {
  const { name, line1, line2 = null, city, region = null, postalCode = null, country, phone = null } = input
  return {
    name,
    ...(input.company && { company: input.company }),
    line1,
    line2,
    city,
    region,
    postalCode,
    country,
    phone,
  }
}

/** Under `strictAddresses`, refuses what a page would. Each key is the field that holds the address, or empty. */
export function requireStrictAddresses(
  { strictAddresses }: { strictAddresses: boolean },
  addresses: Record<string, TypedAddress | null | undefined>,
): void {
  if (!strictAddresses) return
  // An address without a street only says where a pickup or a download is taxed.
  const errors = Object.entries(addresses).flatMap(([field, address]) =>
    address?.line1 ? addressErrors(address, field && `${field}.`) : [],
  )
  if (errors.length > 0) throw invalidFields(errors)
}
