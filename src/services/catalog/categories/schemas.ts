import { z } from 'zod'
import { id, requiredLine } from '../../core/fields'
import { metadataInput, metadataSchema } from '../../core/metadata'

export const categoryInput = z.strictObject({
  name: requiredLine().refine(
    (name) => !name.includes('>'),
    'Cannot contain ">", which separates the names in a path.',
  ),
  parentId: id.nullable().optional(),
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
    metadata: metadataSchema,
  })
  .meta({ id: 'Category' })

export type Category = z.output<typeof categorySchema>
export type CategoryInput = z.output<typeof categoryInput>
