import { z } from 'zod'
import { isDay } from '../../../domain/core/zoned-time'
import { DOCUMENT_TYPES } from '../../../domain/sales/documents'
import { EXEMPTIONS } from '../../../domain/sales/tax-treatment'
import { addressSchema } from '../../core/address'
import { timestamp } from '../../core/fields'
import { pagingFields } from '../../core/paging'
import { taxTotalSchema } from '../cart/schemas'

const day = z
  .string()
  .refine(isDay, 'Must be a real date, such as 2027-02-28.')
  .optional()
  .meta({ description: "A day in the shop's time zone, which is included", example: '2027-02-28' })

const filterFields = { from: day, to: day, type: z.enum(DOCUMENT_TYPES).optional() }

const isInOrder = ({ from, to }: { from?: string; to?: string }): boolean => !from || !to || from <= to
const REVERSED = { path: ['to'], error: 'Must not be before "from".' }

export const documentFilter = z.object(filterFields).refine(isInOrder, REVERSED)
export const documentQuery = z.object({ ...pagingFields, ...filterFields }).refine(isInOrder, REVERSED)

export const sellerSchema = z.object({
  name: z.string(),
  address: z.string(),
  taxId: z.string(),
  email: z.string().nullable(),
})

const documentLineSchema = z.object({
  kind: z.enum(['line', 'shipping']),
  lineId: z.string().nullable(),
  name: z.string(),
  sku: z.string().nullable(),
  quantity: z.int().meta({ description: '0 for a change of price alone' }),
  unitPrice: z.int().nullable(),
  taxPercent: z.number(),
  tax: z.int(),
  total: z.int().meta({ description: 'With tax, after discounts' }),
})

const taxShareSchema = z.object({
  name: z.string(),
  percent: z.number(),
  taxed: z.int().meta({ description: 'What the rate was charged on' }),
  net: z.int().meta({ description: 'Counts each amount under its first layer only, and so adds up' }),
  tax: z.int(),
  shopNet: z.int(),
  shopTax: z.int(),
})

export const documentSchema = z
  .object({
    id: z.string(),
    type: z.enum(DOCUMENT_TYPES),
    number: z.int().meta({ description: 'Each type is numbered on its own' }),
    orderId: z.string(),
    orderNumber: z.int(),
    issuedAt: timestamp,
    day: z.iso.date().meta({ description: 'The day under which the reports count it' }),
    corrects: z.array(z.int()).meta({ description: 'The numbers of the invoices that a credit note cites' }),
    seller: sellerSchema,
    buyer: addressSchema.omit({ phone: true }),
    taxedIn: z.array(z.string()).meta({ description: 'Where its tax is due, such as `DE` or `US-NY`' }),
    currency: z.string(),
    pricesIncludeTax: z.boolean(),
    lines: z.array(documentLineSchema),
    taxes: z.array(taxTotalSchema),
    exemption: z.enum(EXEMPTIONS).optional().meta({ description: 'Why some of it carries no tax' }),
    buyerVatId: z.string().optional(),
    breakdown: z
      .array(taxShareSchema)
      .optional()
      .meta({ description: "Where taxes are layered, or the currency is not the shop's" }),
    inShopCurrency: z.object({ currency: z.string(), rate: z.number(), tax: z.int(), total: z.int() }).optional(),
    tax: z.int(),
    total: z.int().meta({ description: 'With tax. Never negative' }),
    url: z.string().meta({ description: 'Its page, which this caller can open' }),
    pdfUrl: z
      .string()
      .meta({ description: "Its PDF. It redirects to the page if the PDF's font lacks some of the text" }),
  })
  .meta({ id: 'Document' })

export type IssuedDocument = z.output<typeof documentSchema>
export type DocumentFilter = z.output<typeof documentFilter>
export type DocumentQuery = z.output<typeof documentQuery>
