import { z } from 'zod'
import { slugify } from '../../../domain/core/slug'
import { POLICIES } from '../../../domain/storefront/policies'
import { nullableLine, requiredLine, timestamp } from '../../core/fields'
import { html } from '../../core/html-field'
import { seoInput, seoOutput } from '../../core/seo-fields'
import { translationsInput, translationsOutput } from '../../core/translation-fields'

export const pageInput = z.strictObject({
  title: requiredLine(),
  slug: requiredLine(100)
    .refine((slug) => slugify(slug, '') === slug, 'Must be lower-case words joined by hyphens, such as about-us.')
    .optional()
    .meta({ description: 'Made from the title if left out. Changing the title keeps it' }),
  body: html.optional().meta({ description: 'HTML, which is sanitized, or plain text' }),
  policy: z.enum(POLICIES).nullable().optional().meta({ description: 'Links the page at the buying button' }),
  published: z.boolean().optional().meta({ description: 'True by default' }),
  position: z.int().min(0).max(1_000).optional().meta({ description: 'Lower comes first in the footer' }),
  ...seoInput,
  translations: translationsInput({ title: nullableLine(), body: html.nullable(), ...seoInput }),
})

export const pagePatch = pageInput.partial()

export const ownPageSchema = z
  .object({
    id: z.string(),
    slug: z.string(),
    url: z.string(),
    title: z.string(),
    body: z.string().meta({ description: 'Sanitized HTML' }),
    published: z.boolean(),
    policy: z.enum(POLICIES).nullable(),
    position: z.int(),
    ...seoOutput,
    translations: translationsOutput({
      title: z.string(),
      body: z.string(),
      seoTitle: z.string(),
      seoDescription: z.string(),
    }),
    updatedAt: timestamp,
  })
  .meta({ id: 'Page' })

export type OwnPage = z.output<typeof ownPageSchema>
export type PageInput = z.output<typeof pageInput>
export type PagePatch = z.output<typeof pagePatch>
