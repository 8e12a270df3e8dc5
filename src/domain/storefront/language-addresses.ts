import { memoize } from '../core/memoize'
import type { Paths } from '../core/paths'
import { furtherLanguages, toLanguageTag } from '../core/translations'

export type LanguageSettings = { languages: string[] | null; locale: string; country: string }

const ENGLISH_REGIONS = ['US', 'CA', 'GB', 'IE', 'MT', 'AU', 'NZ', 'IN', 'SG', 'ZA']
const FIRST_SEGMENT = /^\/([a-z]{2,3}(?:-[a-z\d]{2,8}){0,3})(?=\/|$)/i

const primaryOf = (tag: string): string => tag.split('-', 1)[0]?.toLowerCase() ?? ''

const isKnownLanguage = memoize((code: string) =>
  Boolean(new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(code)),
)

/** The merchant's choice, in their order. Empty where they have made none. */
export function offeredLanguages({ languages }: LanguageSettings): string[] {
  return [...new Set((languages ?? []).flatMap((language) => toLanguageTag(language) ?? []))]
}

/** The language of the addresses without a prefix, in a shop that has chosen its languages. */
export function ownLanguage(settings: LanguageSettings): string {
  const further = furtherLanguages(settings)
  return offeredLanguages(settings).find((tag) => !further.includes(tag)) ?? primaryOf(settings.locale)
}

/** The language to look up translations in. Undefined for that of the originals. */
export function translationFor(language: string, settings: LanguageSettings): string | undefined {
  const isOriginal =
    primaryOf(language) === primaryOf(settings.locale) && !furtherLanguages(settings).includes(language)
  return isOriginal ? undefined : language
}

/** The offered language that is closest to a wish: `de` for `de-AT`, or `pt-BR` for `pt`. */
export function closestOffered(wish: string | null | undefined, settings: LanguageSettings): string | undefined {
  const tag = toLanguageTag(wish ?? '')
  const related = offeredLanguages(settings).filter((offered) => tag && primaryOf(offered) === primaryOf(tag))
  return related.find((offered) => offered === tag) ?? related.find((offered) => !offered.includes('-')) ?? related[0]
}

/** The first segment of a path within the shop, if it could name a language. */
export function languageSegmentOf(path: string): string | undefined {
  const segment = FIRST_SEGMENT.exec(path)?.[1]
  return segment && (segment.length === 2 || isKnownLanguage(primaryOf(segment))) ? segment : undefined
}

export function pathsFor(paths: Paths, language: string | undefined, settings: LanguageSettings): Paths {
  const further = furtherLanguages(settings)
  return paths.inLanguage(language && further.includes(language) ? language : undefined, further)
}

/** How numbers, money and dates are written: as a further language does it in the shop's country, such as `fr-CA`. */
export function localeFor(language: string | undefined, settings: LanguageSettings): string {
  if (!language || !furtherLanguages(settings).includes(language)) return settings.locale
  const locale = new Intl.Locale(language)
  if (locale.region) return language
  // English as written in Germany would have decimal commas, which its readers there are the least likely to expect.
  const region = locale.language === 'en' && !ENGLISH_REGIONS.includes(settings.country) ? 'GB' : settings.country
  const regional = new Intl.Locale(language, { region }).baseName
  return Intl.NumberFormat.supportedLocalesOf(regional).length > 0 ? regional : settings.locale
}

/** Gives a page's address in each language, for `hreflang`. None in a shop with one set of addresses. */
export function alternatesIn(paths: Paths, settings: LanguageSettings): (url: string) => [tag: string, url: string][] {
  const further = furtherLanguages(settings)
  if (further.length === 0) return () => []
  const tags = [ownLanguage(settings), ...further, 'x-default']
  const versions = tags.map((tag) => ({ tag, own: paths.inLanguage(further.includes(tag) ? tag : undefined) }))
  return (url) => versions.map(({ tag, own }) => [tag, own.at(paths.strip(url))])
}

/** Keeps a merchant's own links into the shop in the reader's language. `html` is sanitized, so its quotes are known. */
export function withLinksIn(html: string, paths: Paths): string {
  if (!paths.language) return html
  return html.replace(/(<a [^>]*?href=")(\/(?!\/)[^"]*)/g, (_, start, url) => start + paths.localize(url))
}
