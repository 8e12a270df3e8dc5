import { z } from 'zod'
import { id, requiredLine } from '../../core/fields'
import { html } from '../../core/html-field'
import { metadataInput, metadataSchema } from '../../core/metadata'
import { seoInput, seoOutput } from '../../core/seo-fields'
import { imageSchema } from '../products/schemas'

// A page of categories, with their descriptions, must fit in one answer from the database.
const LONGEST_DESCRIPTION = 10_000

export const categoryInput = z.strictObject({
  name: requiredLine().refine(
    (name) => !name.includes('>'),
    'Cannot contain ">", which separates the names in a path.',
  ),
  parentId: id.nullable().optional(),
  description: html
    .max(LONGEST_DESCRIPTION)
    .optional()
    .meta({ description: 'HTML, which is sanitized, or plain text' }),
  ...seoInput,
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
    metadata: metadataSchema,
  })
  .meta({ id: 'Category' })

export type Category = z.output<typeof categorySchema>
export type CategoryInput = z.output<typeof categoryInput>
