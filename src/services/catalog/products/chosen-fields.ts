import { z } from 'zod'
import { type Product, productSchema } from './schemas'

const NAMES = Object.keys(productSchema.shape)

const namesIn = (text: string): string[] => text.split(',').flatMap((name) => name.trim() || [])

export const fieldsQuery = z.object({
  fields: z
    .string({
      error: ({ code }) => (code === 'invalid_type' ? 'Give it once, with commas between the names.' : undefined),
    })
    .max(1_000, { abort: true })
    .superRefine((text, context) => {
      const unknown = namesIn(text).find((name) => !NAMES.includes(name))
      if (unknown) context.addIssue(`A product has no field "${unknown}". Must be some of: ${NAMES.join(', ')}.`)
    })
    .optional()
    .meta({ description: 'Such as `name,url,images`. Each product then has only these fields and its `id`' }),
})

export function withOnly(fields: string, products: Product[]): Partial<Product>[] {
  const chosen = new Set(['id', ...namesIn(fields)])
  return products.map((product) => Object.fromEntries(Object.entries(product).filter(([name]) => chosen.has(name))))
}
