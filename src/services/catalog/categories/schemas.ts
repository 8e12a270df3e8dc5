import { z } from 'zod'
import { id, line } from '../../core/fields'
import { html } from '../../core/html-field'
import { metadataInput, metadataSchema } from '../../core/metadata'
import { seoInput, seoOutput } from '../../core/seo-fields'
import { translationsInput, translationsOutput } from '../../core/translation-fields'
import { imageSchema, translatedPaths, translatedTexts } from '../products/schemas'

// A page of categories, with their descriptions, must fit in one answer from the database.
const LONGEST_DESCRIPTION = 10_000

const name = line().refine((text) => !text.includes('>'), 'Cannot contain ">", which separates the names in a path.')

export const categoryInput = z.strictObject({
  name: name.min(1),
  parentId: id.nullable().optional(),
  description: html
    .max(LONGEST_DESCRIPTION)
    .optional()
    .meta({ description: 'HTML, which is sanitized, or plain text' }),
  ...seoInput,
  translations: translationsInput({
    name: name.nullable(),
    description: html.max(LONGEST_DESCRIPTION).nullable(),
    ...seoInput,
  }),
  metadata: metadataInput,
})

export const categoryPatch = categoryInput.partial()

export const categorySchema = z
  .object({
    id: z.string(),
    parentId: z.string().nullable(),
    name: z.string(),
    slug: z.string(),
    path: z.string().meta({ example: 'Computers > Laptop' }),
    slugPath: z.string().meta({ example: 'computers/laptop' }),
    productCount: z.int().meta({ description: 'Active products in it and below it' }),
    description: z.string().meta({ description: 'Sanitized HTML' }),
    image: z.union([imageSchema, z.null()]),
    ...seoOutput,
    translations: translationsOutput(translatedTexts),
    translatedPaths,
    metadata: metadataSchema,
  })
  .meta({ id: 'Category' })

export type Category = z.output<typeof categorySchema>
export type CategoryInput = z.output<typeof categoryInput>
