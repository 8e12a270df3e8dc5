// The rules between settings, which the schema of a patch cannot see.
import { invalid } from '../../../domain/core/errors'
import { toLanguageTag } from '../../../domain/core/translations'
import type { Settings, SettingsPatch } from './schemas'

const MOST_LANGUAGES = 20

function requireDistinctCurrencies({ currency, currencies }: Settings, patch: SettingsPatch): void {
  for (const [index, { code }] of currencies.entries()) {
    const field = `currencies.${index}.code`
    if (code === currency && !patch.currencies) {
      throw invalid('currency', `${code} is one of the further currencies. Remove it from those first.`)
    }
    if (code === currency) throw invalid(field, `${code} is the shop's own currency.`)
    if (currencies.findIndex((other) => other.code === code) < index) throw invalid(field, `${code} is listed twice.`)
  }
}

export const primaryLanguageOf = (tag: string): string => tag.replace(/-.*/, '').toLowerCase()

/** The originals are written in the locale's language, so that one is always offered. */
function withOwnLanguage(languages: string[], locale: string): string[] {
  const tags = languages.map((text, index) => {
    const tag = toLanguageTag(text)
    if (!tag) throw invalid(`languages.${index}`, `"${text}" is not a language tag such as "fr" or "pt-BR".`)
    return tag
  })
  const own = primaryLanguageOf(locale)
  const offered = [...new Set(tags.some((tag) => primaryLanguageOf(tag) === own) ? tags : [own, ...tags])]
  if (offered.length > MOST_LANGUAGES) {
    throw invalid('languages', `A shop can offer ${MOST_LANGUAGES} languages, including its own.`)
  }
  return offered
}

export function withCheckedSelling(before: Settings, patch: SettingsPatch): SettingsPatch {
  const after = { ...before, ...patch }
  if (patch.currency || patch.currencies) requireDistinctCurrencies(after, patch)
  if (!after.languages || !(patch.languages || patch.locale)) return patch
  return { ...patch, languages: withOwnLanguage(after.languages, after.locale) }
}
