// Cells that files of customers and of orders share.
import type { Address } from '../../core/address'
import { lettersOf } from '../../core/addresses/subdivisions'
import { memoize } from '../../core/memoize'

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
const ALIASES: Record<string, string> = { UK: 'GB', USA: 'US', 'UNITED STATES OF AMERICA': 'US', TURKEY: 'TR' }
const NAMING_LANGUAGES = ['en', 'de', 'fr', 'es', 'zh']

/** A cell that cannot be read. It stops its record, and the message names the value. */
export class BadCell extends Error {
  readonly column: string

  constructor(column: string, value: string, expected: string) {
    super(`"${value.slice(0, 60).toWellFormed()}" ${expected}`)
    this.column = column
  }
}

/** One line, without the apostrophe that keeps a spreadsheet from taking it for a number or a formula. */
export function textOf(cell = ''): string {
  return cell
    .replace(/^'(?=[\d=+\-@(])/, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
}

/** A spreadsheet has rounded the number, as in 1.55512E+10, and its digits are lost. */
export function isExponent(cell = ''): boolean {
  return /^\d(?:[.,]\d+)?E\+\d+$/i.test(textOf(cell))
}

/** Undefined for a blank cell. */
export function readYesOrNo(column: string, cell = ''): boolean | undefined {
  const word = textOf(cell)
  if (!word) return undefined
  if (/^(?:yes|y|true|1|subscribed)$/i.test(word)) return true
  if (/^(?:no|n|false|0|unsubscribed|not[ _]subscribed|pending)$/i.test(word)) return false
  throw new BadCell(column, word, 'must be yes or no.')
}

const countriesIn = memoize((language: string): Map<string, string> => {
  const names = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' })
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
  const current = codes.filter((code) => new Intl.Locale(`und-${code}`).region === code && names.of(code))
  return new Map(current.map((code) => [lettersOf(names.of(code) ?? ''), code]))
})

function countryOf(cell: string): string {
  const upper = cell.toUpperCase()
  if (upper.length <= 2 || Object.hasOwn(ALIASES, upper)) return ALIASES[upper] ?? upper
  for (const language of NAMING_LANGUAGES) {
    const code = countriesIn(language).get(lettersOf(cell))
    if (code) return code
  }
  return cell
}

/** It may be incomplete, and its country may be none that exists. */
export function readAddress(cells: { [Part in keyof Address]?: string }): Address {
  const country = countryOf(textOf(cells.country))
  const code = (cell = ''): string | null => (isExponent(cell) ? null : textOf(cell.replace(/^'/, '')) || null)
  const postalCode = code(cells.postalCode)
  const hasLostZeros = country === 'US' && /^\d{3,4}$/.test(postalCode ?? '')
  const company = textOf(cells.company)
  return {
    name: textOf(cells.name),
    ...(company && { company }),
    line1: textOf(cells.line1),
    line2: textOf(cells.line2) || null,
    city: textOf(cells.city),
    region: textOf(cells.region) || null,
    postalCode: postalCode && hasLostZeros ? postalCode.padStart(5, '0') : postalCode,
    country,
    phone: code(cells.phone),
  }
}
