import { z } from 'zod'
import { invalid } from '../../domain/core/errors'
import { toParagraphs } from '../../domain/core/html'
import { sanitizeHtml } from '../../domain/core/sanitize-html'
import { mergeTranslations, type Translations, toLanguageTag } from '../../domain/core/translations'

const translationLimits = { languages: 20, bytes: 800_000 }

/** The `translations` of a request: any of the fields, for any languages. */
export function translationsInput<Shape extends z.ZodRawShape>(fields: Shape) {
  return z
    .record(z.string(), z.strictObject(fields).partial().nullable())
    .superRefine((given, context) => {
      for (const key of Object.keys(given)) {
        const tag = toLanguageTag(key)
        const message = tag ? `Must be written as ${tag}.` : 'Must be a language tag, such as de or pt-BR.'
        if (tag !== key) context.addIssue({ code: 'custom', path: [key], message })
      }
    })
    .optional()
    .meta({
      description: 'By language. What is left out stays as it is, and null removes a field or a language',
      example: {},
    })
}

export function translationsOutput<Shape extends z.ZodRawShape>(fields: Shape) {
  return z
    .record(z.string(), z.object(fields).partial())
    .optional()
    .meta({ description: 'By language. Left out if there are none, and with `lang`' })
}

/** Pages take a `lang` too, and have always passed over one that they do not know. */
export const langField = z
  .string()
  .transform((text) => toLanguageTag(text))
  .optional()
  .meta({ description: 'A language, such as `de`. What is not translated into it is given in the original' })

export const langQuery = z.object({ lang: langField })

export const cleanTypedHtml = (html: string): string => sanitizeHtml(toParagraphs(html))

/** The field that holds HTML, and how the original's is cleaned. */
type HtmlField = { field: string; clean(html: string): string }

/** A record's translations after a patch, cleaned and within the limits. */
export function patchTranslations<Fields>(
  before: Translations<Fields> | null | undefined,
  patch: Translations<object | null> | undefined,
  html?: HtmlField,
): Translations<Fields> | undefined {
  const cleaned = Object.entries(patch ?? {}).map(([language, fields]) => {
    const text: unknown = html && fields && Reflect.get(fields, html.field)
    return [language, html && typeof text === 'string' ? { ...fields, [html.field]: html.clean(text) } : fields]
  })
  const after = mergeTranslations(before, Object.fromEntries(cleaned))
  if (Object.keys(after ?? {}).length > translationLimits.languages) {
    throw invalid('translations', `Can hold at most ${translationLimits.languages} languages.`)
  }
  if (after && new TextEncoder().encode(JSON.stringify(after)).length > translationLimits.bytes) {
    throw invalid('translations', `Can hold at most ${translationLimits.bytes} bytes in all languages together.`)
  }
  return after
}

/** For the audit log: a field for each language, so that an entry holds only those that changed. */
export function auditedTranslations(
  shown: Translations<unknown> | null | undefined,
  other?: Translations<unknown> | null,
): Record<string, unknown> {
  const languages = Object.keys({ ...other, ...shown })
  return Object.fromEntries(languages.map((language) => [`translations.${language}`, shown?.[language] ?? null]))
}
