// The German and Chinese wording in this folder was written by a language model.

import { account } from './account'
import { accountLinks } from './account-links'
import { address } from './address'
import { cart } from './cart'
import { catalog } from './catalog'
import { checkout } from './checkout'
import type { Language } from './define'
import { emails } from './emails'
import { errorPages } from './error-pages'
import { filters } from './filters'
import { invoice } from './invoice'
import { layout } from './layout'
import { order } from './order'

export type { Language }
export const LANGUAGES: Language[] = ['en', 'de', 'zh']

/** Their messages are merged into one `t`, so each name may be used by one area only. */
export const AREAS = [
  layout,
  accountLinks,
  emails,
  errorPages,
  catalog,
  filters,
  account,
  address,
  cart,
  checkout,
  invoice,
  order,
] as const

type Merged<Areas> = Areas extends readonly [{ en: infer First }, ...infer Rest] ? First & Merged<Rest> : unknown
export type Messages = Merged<typeof AREAS>

const catalogs: Partial<Record<Language, Messages>> = {}

export function messagesFor(language: Language): Messages {
  catalogs[language] ??= Object.assign({}, ...AREAS.map((area) => area[language])) as Messages
  return catalogs[language]
}

/** The language of a tag such as `de-AT`, if the shop speaks it. */
export function supportedLanguage(tag: string | undefined): Language | undefined {
  const primary = tag?.toLowerCase().split(/[-_]/)[0]
  return LANGUAGES.find((language) => language === primary)
}
