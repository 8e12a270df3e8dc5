import { z } from 'zod'
import { limits } from '../../../domain/core/limits'
import { line, requiredLine } from '../../core/fields'
import { pagingSchema } from '../../core/paging'

const address = (message: string): z.ZodString =>
  requiredLine(limits.url).refine(
    (text) => !text.includes('\\') && (/^\/(?!\/)/.test(text) || (/^https?:\/\//i.test(text) && URL.canParse(text))),
    message,
  )

export const redirectInput = z.strictObject({
  path: address('Must be a path such as /old-page.').meta({
    description: 'The old address, with or without a query string. Of a full address, the host is dropped',
    example: '/old-page',
  }),
  target: address('Must be a path such as /pages/about, or an address that starts with https://.').meta({
    description: 'A path of the shop, or a full address',
    example: '/pages/about',
  }),
})

export const redirectQuery = pagingSchema.extend({
  q: line(limits.url).optional().meta({ description: 'Part of the path or of the target' }),
})

export const redirectSchema = z
  .object({
    id: z.string(),
    path: z.string().meta({ description: 'In lower case, without escapes or the base path' }),
    target: z.string().meta({ description: 'A path without the base path, or a full address' }),
  })
  .meta({ id: 'Redirect' })

export type Redirect = z.output<typeof redirectSchema>
export type RedirectInput = z.output<typeof redirectInput>
export type RedirectQuery = z.output<typeof redirectQuery>
