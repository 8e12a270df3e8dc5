// The rules that every translatable record shares. A field without a translation shows the original.

/** By language tag, such as `de` or `pt-BR`. */
export type Translations<Fields> = Record<string, Fields>

type Translatable = { translations?: Translations<object | null> | null }

/** The tag in its usual spelling, if it is one: `pt-BR` for `pt_br`. */
export function toLanguageTag(text: string): string | undefined {
  if (!/^[a-z]{2,3}(?:[-_][a-z\d]{2,8}){0,3}$/i.test(text)) return undefined
  try {
    return new Intl.Locale(text.replaceAll('_', '-')).baseName
  } catch {
    return undefined
  }
}

/** The translations that serve a language, closest first: `de-CH`, then `de`. */
export function fallbacksOf(language: string | undefined): string[] {
  return language ? [...new Set([language, ...language.split('-', 1)])] : []
}

/** The offered languages other than that of the originals, which is the one closest to the shop's locale. */
export function furtherLanguages({ languages, locale }: { languages: string[] | null; locale: string }): string[] {
  const offered = [...new Set((languages ?? []).flatMap((language) => toLanguageTag(language) ?? []))]
  if (offered.length < 2) return []
  const [exact, primary] = [toLanguageTag(locale), locale.split('-', 1)[0]]
  const original =
    offered.find((tag) => tag === exact) ??
    offered.find((tag) => tag === primary) ??
    offered.find((tag) => tag.startsWith(`${primary}-`))
  return offered.filter((tag) => tag !== original)
}

/** What a record by language holds for this one. */
export function closestIn<Value>(
  byLanguage: Translations<Value> | null | undefined,
  language: string | undefined,
): Value | undefined {
  const tag = fallbacksOf(language).find((candidate) => byLanguage && Object.hasOwn(byLanguage, candidate))
  return tag === undefined ? undefined : byLanguage?.[tag]
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null

function merged(before: unknown, patch: unknown): unknown {
  if (patch === undefined) return before
  if (!isRecord(patch)) return patch || undefined
  const fields = new Map(Object.entries(isRecord(before) ? before : {}))
  for (const [key, value] of Object.entries(patch)) fields.set(key, merged(fields.get(key), value))
  const kept = [...fields].filter(([, value]) => value !== undefined)
  return kept.length > 0 ? Object.fromEntries(kept) : undefined
}

/** What the patch leaves out stays. Null or an empty text removes a field or a language. Undefined if nothing is left. */
export function mergeTranslations<Fields>(
  before: Translations<Fields> | null | undefined,
  patch: Translations<object | null> | null | undefined,
): Translations<Fields> | undefined {
  return merged(before ?? undefined, patch) as Translations<Fields> | undefined
}

/** The fields that are translated into a language. */
export function translationIn<Fields>(
  translations: Translations<Fields> | null | undefined,
  language: string | undefined,
): Fields | undefined {
  if (!translations) return undefined
  const layers = fallbacksOf(language).filter((tag) => Object.hasOwn(translations, tag))
  return layers.reduceRight<unknown>((wider, tag) => merged(wider, translations[tag]), undefined) as Fields | undefined
}

/** One field of each language that has it. Null if none has. */
export function fieldByLanguage<Field extends string>(
  translations: Translations<Partial<Record<Field, string | null>> | null> | null | undefined,
  field: Field,
): Translations<string> | null {
  const entries = Object.entries(translations ?? {}).flatMap(([tag, fields]) =>
    fields?.[field] ? [[tag, fields[field]]] : [],
  )
  return entries.length > 0 ? Object.fromEntries(entries) : null
}

/** A page, menu entry, announcement or home section as it reads in a language, without its `translations`. */
export function inLanguage<Shown extends object>(record: Shown & Translatable, language: string | undefined): Shown {
  if (!language || !record.translations) return record
  const { translations, ...original } = record
  const own: Record<string, unknown> = { ...translationIn(translations, language) }
  // Search engines are better served by the translated name and text than by a title in another language.
  const seoTitle = 'seoTitle' in original && (own.name || own.title) ? { seoTitle: null } : {}
  const seoDescription = 'seoDescription' in original && (own.description || own.body) ? { seoDescription: null } : {}
  return { ...original, ...seoTitle, ...seoDescription, ...own } as Shown
}
