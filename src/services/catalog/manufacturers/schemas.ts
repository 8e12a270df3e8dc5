import { z } from 'zod'
import { toMailbox } from '../../../domain/core/email-address'
import { line, longText, nullableLine, requiredLine } from '../../core/fields'

const LONGEST_ADDRESS = 500
const NO_CONTACT = 'Must be an email address, or a web address that starts with https://.'

function isContact(text: string): boolean {
  return /^https?:\/\//i.test(text) ? !/\s/.test(text) && URL.canParse(text) : toMailbox(text) !== undefined
}

const orNull = (field: z.ZodString): z.ZodType<string | null, string | null> =>
  field.nullable().transform((text) => text || null)

export const manufacturerInput = z.strictObject({
  name: requiredLine().meta({ description: "As in its products' `manufacturer`, in any letter case" }),
  legalName: nullableLine().optional().meta({ description: 'The registered name, if it differs' }),
  address: longText(LONGEST_ADDRESS).min(1).meta({ description: 'The postal address, in lines' }),
  contact: line()
    .refine(isContact, NO_CONTACT)
    .meta({ description: 'An email or web address', example: 'safety@example.com' }),
  responsibleName: nullableLine()
    .optional()
    .meta({ description: 'The responsible person in the EU. Give all three fields or none' }),
  responsibleAddress: orNull(longText(LONGEST_ADDRESS)).optional(),
  responsibleContact: orNull(line().refine((text) => !text || isContact(text), NO_CONTACT)).optional(),
})

export const manufacturerPatch = manufacturerInput.partial()

export const manufacturerSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    legalName: z.string().nullable(),
    address: z.string(),
    contact: z.string(),
    responsibleName: z.string().nullable(),
    responsibleAddress: z.string().nullable(),
    responsibleContact: z.string().nullable(),
  })
  .meta({ id: 'Manufacturer' })

export type Manufacturer = z.output<typeof manufacturerSchema>
export type ManufacturerInput = z.output<typeof manufacturerInput>
