import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { toMillionths, toPercent } from '../../../domain/core/shares'
import { DISCOUNT_TYPES } from '../../../domain/sales/discounts'
import { regionKey } from '../../../domain/sales/places'
import {
  amount,
  country,
  id,
  instant,
  isCountry,
  line,
  longText,
  nullableLine,
  requiredLine,
  timestamp,
} from '../../core/fields'
import { pagingFields } from '../../core/paging'

export const percent = z
  .number()
  .min(0)
  .max(100)
  .refine((value) => toPercent(toMillionths(value)) === value, 'Must have at most 4 decimals.')

const taxClass = requiredLine(100).toLowerCase()
const useLimit = z.int().min(1).max(limits.stock).nullable().optional()
const weight = z.int().min(0).max(limits.weightGrams).nullable().optional()

const units = z.int().min(1).max(limits.quantity).nullable().optional()
const targets = z.array(id).max(limits.discountTargets).optional()

export const discountInput = z.strictObject({
  code: requiredLine(100).meta({ description: 'Buyers may type it in any letter case' }),
  type: z.enum(DISCOUNT_TYPES),
  percent: percent
    .nullable()
    .optional()
    .meta({ description: '10 is 10%. For `buy_x_get_y`, what comes off the items that are given: 100 unless set' }),
  amount: amount.nullable().optional(),
  active: z.boolean().optional(),
  minSubtotal: amount.nullable().optional(),
  startsAt: instant.nullable().optional(),
  endsAt: instant.nullable().optional(),
  maxUses: useLimit,
  maxUsesPerCustomer: useLimit,
  productIds: targets,
  categoryIds: targets,
  combines: z.boolean().optional().meta({ description: 'Whether it applies along with others that combine' }),
  buyQuantity: units.meta({ description: 'The X of `buy_x_get_y`' }),
  getQuantity: units.meta({ description: 'The Y of `buy_x_get_y`' }),
  getProductIds: targets.meta({ description: 'With `getCategoryIds`, what can be given, if not what is covered' }),
  getCategoryIds: targets,
})

export const discountPatch = discountInput.partial()
export const discountQuery = z.object({
  ...pagingFields,
  q: line(100).optional().meta({ description: 'Part of a code' }),
})

export const discountSchema = z
  .object({
    id: z.string(),
    code: z.string(),
    type: z.enum(DISCOUNT_TYPES),
    percent: z.number().nullable(),
    amount: z.int().nullable(),
    active: z.boolean(),
    minSubtotal: z.int().nullable(),
    startsAt: timestamp.nullable(),
    endsAt: timestamp.nullable(),
    uses: z.int(),
    maxUses: z.int().nullable(),
    maxUsesPerCustomer: z.int().nullable(),
    productIds: z.array(z.string()).meta({ description: 'With no products and no categories, it covers everything' }),
    categoryIds: z.array(z.string()),
    combines: z.boolean(),
    buyQuantity: z.int().nullable(),
    getQuantity: z.int().nullable(),
    getProductIds: z.array(z.string()),
    getCategoryIds: z.array(z.string()),
    createdAt: timestamp,
  })
  .meta({ id: 'Discount' })

const ONLY_FOR_CODES = { code: true, maxUses: true, maxUsesPerCustomer: true } as const

export const automaticDiscountInput = discountInput
  .omit(ONLY_FOR_CODES)
  .extend({ name: requiredLine(100).meta({ description: 'Buyers see it in their cart and order' }) })

export const automaticDiscountPatch = automaticDiscountInput.partial()

export const automaticDiscountSchema = discountSchema
  .omit({ ...ONLY_FOR_CODES, uses: true })
  .extend({ name: z.string() })
  .meta({ id: 'AutomaticDiscount' })

export const taxRateInput = z.strictObject({
  name: requiredLine(100),
  country,
  region: nullableLine(100).optional(),
  taxClass: taxClass.optional(),
  percent,
})

export const taxRatePatch = taxRateInput.partial()

export const taxRateSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    country: z.string(),
    region: z.string().nullable(),
    taxClass: z.string(),
    percent: z.number(),
  })
  .meta({ id: 'TaxRate' })

const zoneEntry = line(100)
  .toUpperCase()
  .refine(
    (entry) => /^[A-Z]{2}(?:-[\p{L}\p{N}].*)?$/u.test(entry) && isCountry(entry.slice(0, 2)),
    'Must be a country code such as DE, or a country and region such as US-HI.',
  )
  .transform((entry) =>
    entry.length === 2 ? entry : entry.slice(0, 3) + regionKey({ country: entry.slice(0, 2), region: entry }),
  )

export const shippingMethodInput = z.strictObject({
  name: requiredLine(100),
  countries: z
    .array(zoneEntry)
    .max(limits.zoneEntries)
    .optional()
    .meta({ description: 'The zone: countries such as `DE` and regions such as `US-HI`. Empty means everywhere' }),
  price: amount,
  pricePerKg: amount.optional().meta({ description: 'Added for each started kilogram' }),
  freeAbove: amount.nullable().optional().meta({ description: 'Free from this subtotal, after the discount' }),
  minWeightGrams: weight,
  maxWeightGrams: weight,
  pickup: z
    .boolean()
    .optional()
    .meta({ description: 'The buyer collects the order. Zone and weight limits do not apply' }),
  pickupAddress: longText(limits.note).nullable().optional().meta({ description: "Null means the shop's address" }),
  pickupInstructions: longText(limits.note).nullable().optional(),
  pickupRegion: nullableLine(100)
    .optional()
    .meta({ description: "The state or province, in the shop's country, whose tax applies. Null means the shop's" }),
  taxClass: taxClass.optional(),
})

export const shippingMethodPatch = shippingMethodInput.partial()

export const shippingMethodSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    countries: z.array(z.string()),
    price: z.int(),
    pricePerKg: z.int(),
    freeAbove: z.int().nullable(),
    minWeightGrams: z.int().nullable(),
    maxWeightGrams: z.int().nullable(),
    pickup: z.boolean(),
    pickupAddress: z.string().nullable(),
    pickupInstructions: z.string().nullable(),
    pickupRegion: z.string().nullable(),
    taxClass: z.string(),
  })
  .meta({ id: 'ShippingMethod' })

export type AutomaticDiscount = z.output<typeof automaticDiscountSchema>
export type AutomaticDiscountInput = z.output<typeof automaticDiscountInput>
export type Discount = z.output<typeof discountSchema>
export type DiscountInput = z.output<typeof discountInput>
export type DiscountQuery = z.output<typeof discountQuery>
export type TaxRate = z.output<typeof taxRateSchema>
export type TaxRateInput = z.output<typeof taxRateInput>
export type ShippingMethod = z.output<typeof shippingMethodSchema>
export type ShippingMethodInput = z.output<typeof shippingMethodInput>
