import { en } from './en'

export type Messages = typeof en

const CATALOGS = { en } satisfies Record<string, Messages>

export type Language = keyof typeof CATALOGS
export const LANGUAGES = Object.keys(CATALOGS) as Language[]

export function messagesFor(language: Language): Messages {
  return CATALOGS[language]
}

/** The language of a tag such as `de-AT`, if the shop speaks it. */
export function supportedLanguage(tag: string | undefined): Language | undefined {
  const primary = tag?.toLowerCase().split(/[-_]/)[0]
  return LANGUAGES.find((language) => language === primary)
}
