import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { toMillionths, toPercent } from '../../../domain/core/shares'
import { DISCOUNT_TYPES } from '../../../domain/sales/discounts'
import { regionKey } from '../../../domain/sales/places'
import { POSTAL_PATTERN_HINT, postalPattern } from '../../../domain/sales/postal-patterns'
import { cityKey } from '../../../domain/sales/tax'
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
import { translationsInput, translationsOutput } from '../../core/translation-fields'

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

const MOST_LOCAL_PLACES = 1_000
export const TAX_LAYERS = 5

const postalCodes = z
  .array(
    line(60)
      .refine((typed) => postalPattern(typed) !== undefined, POSTAL_PATTERN_HINT)
      .overwrite((typed) => postalPattern(typed) ?? typed),
  )
  .max(MOST_LOCAL_PLACES)
  .optional()
  .meta({ description: 'Codes such as `10001`, prefixes such as `100*` and ranges such as `10001...10099`' })

export const taxRateInput = z.strictObject({
  name: requiredLine(100),
  country,
  region: nullableLine(100).optional(),
  postalCodes,
  cities: z
    .array(requiredLine(100).refine((city) => cityKey(city) !== '', 'Must be the name of a city.'))
    .max(MOST_LOCAL_PLACES)
    .optional()
    .meta({ description: 'With `postalCodes` too, an address must match both' }),
  taxClass: taxClass.optional(),
  percent,
  layer: z
    .int()
    .min(1)
    .max(TAX_LAYERS)
    .optional()
    .meta({ description: "Each layer's most specific rate applies. By default 1" }),
  compound: z.boolean().optional().meta({ description: 'It is also charged on the tax of lower layers' }),
  appliesToShipping: z.boolean().optional().meta({ description: 'By default true' }),
})

export const taxRatePatch = taxRateInput.partial()

export const taxRateQuery = z.object({
  ...pagingFields,
  q: line(100).optional().meta({ description: 'Part of a name or city, a region, or a postal code' }),
  country: country.optional(),
})

export const taxRateDeletion = z
  .strictObject({
    ids: z.array(id).min(1).max(limits.pageSize).optional(),
    q: taxRateQuery.shape.q,
    country: country.optional(),
    all: z.literal(true).optional().meta({ description: 'Needed to delete without `ids`, `q` or `country`' }),
  })
  .refine((chosen) => Object.values(chosen).some(Boolean), { path: ['ids'], message: 'Choose the rates to delete.' })

export const taxRateSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    country: z.string(),
    region: z.string().nullable(),
    postalCodes: z.array(z.string()),
    cities: z.array(z.string()),
    taxClass: z.string(),
    percent: z.number(),
    layer: z.int(),
    compound: z.boolean(),
    appliesToShipping: z.boolean(),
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
  postalCodes,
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
  taxFollowsGoods: z
    .boolean()
    .optional()
    .meta({ description: "It is taxed as the cart's goods are, in place of `taxClass`" }),
  translations: translationsInput({ name: nullableLine(100), pickupInstructions: longText(limits.note).nullable() }),
})

export const shippingMethodPatch = shippingMethodInput.partial()

export const shippingMethodSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    countries: z.array(z.string()),
    postalCodes: z.array(z.string()),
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
    taxFollowsGoods: z.boolean(),
    translations: translationsOutput({ name: z.string(), pickupInstructions: z.string() }).meta({
      description: 'By language. Left out if there are none',
    }),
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
export type TaxRateQuery = z.output<typeof taxRateQuery>
export type TaxRateDeletion = z.output<typeof taxRateDeletion>
