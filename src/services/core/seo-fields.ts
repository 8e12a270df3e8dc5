import { z } from 'zod'
import { SEO_LENGTHS } from '../../domain/core/seo'
import { longText, nullableLine } from './fields'

export const seoInput = {
  seoTitle: nullableLine(SEO_LENGTHS.seoTitle)
    .optional()
    .meta({ description: 'For search engines and shared links, in place of the name' }),
  seoDescription: longText(SEO_LENGTHS.seoDescription)
    .nullable()
    .transform((text) => text?.replace(/\s+/g, ' ') || null)
    .optional()
    .meta({ description: 'Plain text for search engines and shared links, in place of the start of the description' }),
}

export const seoOutput = { seoTitle: z.string().nullish(), seoDescription: z.string().nullish() }
