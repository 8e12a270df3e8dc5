import { z } from 'zod'
import { CONDITIONS, PRODUCT_STATUSES } from '../../../domain/catalog/catalog'
import { kindOfUnit, MEASURE_BOUNDS, MEASURE_UNITS, toMeasure } from '../../../domain/catalog/measure'
import { limits } from '../../../domain/core/limits'
import { amount, id, line, longText, nullableLine, requiredLine, timestamp } from '../../core/fields'
import { html } from '../../core/html-field'
import { metadataInput, metadataSchema } from '../../core/metadata'
import { seoInput, seoOutput } from '../../core/seo-fields'
import { translationsInput, translationsOutput } from '../../core/translation-fields'

const options = z
  .record(requiredLine(), requiredLine())
  .refine(
    (values) => Object.keys(values).length <= limits.optionsPerVariant,
    `A variant can have at most ${limits.optionsPerVariant} options.`,
  )
  .meta({ example: { Size: 'M' } })

const quantity = z.number().min(MEASURE_BOUNDS.least).max(MEASURE_BOUNDS.most)
const unit = z.enum(MEASURE_UNITS)
const measureSchema = z
  .object({ amount: z.number(), unit, referenceAmount: z.number(), referenceUnit: unit })
  .meta({ id: 'Measure', description: 'What a variant holds, and the quantity that its unit price is for' })

const measureInput = z
  .strictObject({ amount: quantity, unit, referenceAmount: quantity.optional(), referenceUnit: unit.optional() })
  .refine((given) => kindOfUnit(given.referenceUnit ?? given.unit) === kindOfUnit(given.unit), {
    path: ['referenceUnit'],
    message: 'Must be of the same kind as the unit, such as kg for g.',
  })
  .transform((given) => toMeasure(given))

const warnings = longText(limits.note)
  .nullable()
  .transform((text) => text || null)

const translatedLine = line().nullable()
export const productTranslationsInput = translationsInput({
  name: translatedLine,
  description: html.nullable(),
  ...seoInput,
  warnings,
  options: z
    .record(
      requiredLine(),
      z
        .strictObject({ name: translatedLine, values: z.record(requiredLine(), translatedLine).nullable() })
        .partial()
        .nullable(),
    )
    .nullable()
    .meta({ example: { Color: { name: 'Farbe', values: { Red: 'Rot' } } } }),
  images: z
    .record(id, line(limits.note).nullable())
    .nullable()
    .meta({ description: "Descriptions, by the pictures' ids" }),
})

const texts = z.record(z.string(), z.string())
export const translatedTexts = {
  name: z.string(),
  description: z.string(),
  seoTitle: z.string(),
  seoDescription: z.string(),
}
export const translatedPaths = texts.optional().meta({ description: 'Its `path` by language, where that differs' })

const variantFields = z.strictObject({
  sku: nullableLine(),
  barcode: nullableLine(),
  options,
  unitPrice: amount,
  compareAtPrice: amount.nullable(),
  requiresShipping: z.boolean().meta({ description: 'False for a service or a download. True by default' }),
  trackStock: z.boolean(),
  taxClass: requiredLine(100),
  weightGrams: z.int().min(0).max(limits.weightGrams),
  measure: measureInput.nullable(),
  metadata: metadataInput,
})

export const variantInput = variantFields
  .partial()
  .extend({ unitPrice: amount, unitsInStock: z.int().min(0).max(limits.stock).optional() })

const version = z
  .int()
  .optional()
  .meta({ description: "The product's `version` as last seen. If it has moved on: 409 `edit_conflict`" })

export const variantPatch = variantFields.extend({ imageId: id.nullable() }).partial().extend({ version })

const categoryReference = z.union(
  [requiredLine(limits.note), z.object({ id })],
  'Must be a path such as "Computers > Laptop", or an object with an id.',
)

const productFields = z.strictObject({
  name: requiredLine(),
  description: html,
  manufacturer: nullableLine(),
  condition: z.enum(CONDITIONS),
  status: z.enum(PRODUCT_STATUSES).meta({ description: 'An `unlisted` product is sold only through its own address' }),
  discontinued: z.boolean(),
  tags: z.array(requiredLine()).max(limits.tagsPerProduct),
  categories: z.array(categoryReference).max(limits.categoriesPerProduct),
  ...seoInput,
  warnings: warnings.meta({ description: 'Safety warnings, as plain text' }),
  translations: productTranslationsInput,
  metadata: metadataInput,
})

const imageLink = z.strictObject({
  url: line(limits.url).regex(/^https?:\/\/\S+$/, 'Must be an address that starts with https://.'),
  alt: line(limits.note).optional(),
})

export const productId = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,63}$/, 'Must be 1 to 64 letters, digits, dots, hyphens or underscores.')

export const productInput = productFields.partial().extend({
  id: productId.optional(),
  name: requiredLine(),
  variants: z.array(variantInput).min(1).max(limits.variantsPerProduct),
  images: z.array(imageLink).max(limits.imagesPerProduct).optional(),
})

export const productPatch = productFields.partial().extend({ version })

/** The product's form, which also saves the prices and SKUs of its variants, by their ids. */
export const productEdit = productPatch.extend({
  variants: z.record(z.string(), variantFields.pick({ sku: true, unitPrice: true, compareAtPrice: true })),
})

export const variantSchema = z
  .object({
    id: z.string(),
    productId: z.string(),
    sku: z.string().nullable(),
    barcode: z.string().nullable(),
    options: z.record(z.string(), z.string()),
    unitPrice: z.int(),
    compareAtPrice: z.int().nullable(),
    taxClass: z.string(),
    weightGrams: z.int(),
    measure: z.union([measureSchema, z.null()]).optional(),
    lowestPrice: z.int().optional().meta({
      description:
        'The lowest price of the 30 days before the reduction. Left out unless it is reduced and that is known',
    }),
    imageId: z.string().nullable(),
    trackStock: z.boolean(),
    requiresShipping: z.boolean(),
    unitsInStock: z.int().meta({ description: 'On the shelf' }),
    unitsInOrder: z.int().meta({ description: 'Ordered and not yet shipped' }),
    available: z.int().nullable().meta({
      description: 'Null when stock is not tracked. Without a key, the setting `stockDisplay` may cap the counts',
    }),
    metadata: metadataSchema,
  })
  .meta({ id: 'Variant' })

export const imageSchema = z
  .object({ id: z.string(), url: z.string(), alt: z.string(), width: z.int().nullable(), height: z.int().nullable() })
  .meta({ id: 'Image' })

export const productSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    slug: z.string(),
    url: z.string().meta({ description: "The path of the product's page" }),
    currency: z.string(),
    description: z.string().meta({ description: 'Sanitized HTML' }),
    manufacturer: z.string().nullable(),
    condition: z.enum(CONDITIONS),
    status: z.enum(PRODUCT_STATUSES),
    discontinued: z.boolean(),
    tags: z.array(z.string()),
    ...seoOutput,
    warnings: z.string().nullish(),
    translations: translationsOutput({
      ...translatedTexts,
      warnings: z.string(),
      options: z.record(z.string(), z.object({ name: z.string(), values: texts }).partial()),
      images: texts,
    }),
    categories: z.array(
      z.object({ id: z.string(), name: z.string(), path: z.string(), slugPath: z.string(), translatedPaths }),
    ),
    images: z.array(imageSchema),
    variants: z.array(variantSchema),
    metadata: metadataSchema,
    version: z.int(),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .meta({ id: 'Product' })

export type Product = z.output<typeof productSchema>
export type Variant = z.output<typeof variantSchema>
export type Image = z.output<typeof imageSchema>
export type ProductInput = z.output<typeof productInput>
export type ProductPatch = z.output<typeof productPatch>
export type PricingEdits = z.output<typeof productEdit>['variants']
export type VariantInput = z.output<typeof variantInput>
export type CategoryReference = z.output<typeof categoryReference>

/** A product as its card holds it: without what depends on the shop's settings and base path. */
export type StoredProduct = Omit<Product, 'url' | 'currency'>
