import { memoize } from '../../domain/core/memoize'
import { isCountry } from '../../services/core/fields'
import type { Choice } from './form'

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']

const regionNames = memoize((language: string) => new Intl.DisplayNames(language, { type: 'region' }))

export function countryName(code: string, language: string): string {
  return regionNames(language).of(code) ?? code
}

export const countryChoices = memoize((language: string): Choice[] => {
  const { compare } = new Intl.Collator(language)
  return LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .filter(isCountry)
    .map((value) => ({ value, label: countryName(value, language) }))
    .sort((a, b) => compare(a.label, b.label))
})
