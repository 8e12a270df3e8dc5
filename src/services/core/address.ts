import { z } from 'zod'
import type { Address } from '../../domain/core/address'
import { country, nullableLine, requiredLine } from './fields'

export const addressInput = z.strictObject({
  name: requiredLine(),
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
  return { name, line1, line2, city, region, postalCode, country, phone }
}
