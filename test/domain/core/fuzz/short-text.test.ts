import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readableEmail, toMailbox } from '../../../../src/domain/core/email-address'
import { ShopError } from '../../../../src/domain/core/errors'
import { formatMoney } from '../../../../src/domain/core/money'
import { slugify } from '../../../../src/domain/core/slug'
import { parseTypedMoney, toTypedMoney } from '../../../../src/domain/core/typed-number'
import { parseMatrix } from '../../../../src/domain/storefront/matrix'
import { readingsOf, splitNumberCell } from '../../../../src/domain/transfer/catalog-file/numbers'
import { fuzz, textOf } from './fuzz'

describe('a number', () => {
  const typed = textOf(['0', '1', '25', '000', '.', ',', ' ', "'", '-', '_', '$', '€', 'E', '３'], 6)
  const settings = fc.record({
    currency: fc.constantFrom('USD', 'EUR', 'JPY', 'KWD'),
    locale: fc.constantFrom('en-US', 'de-DE', 'de-CH', 'fr-FR', 'en-IN'),
  })
  const significant = (text) =>
    text
      .normalize('NFKC')
      .replace(/\D/g, '')
      .replace(/^0+|0+$/g, '')

  it('is refused in words, or read with exactly the digits that were typed', () =>
    fuzz(fc.tuple(typed, settings), ([text, shop]) => {
      const { value, error } = parseTypedMoney(text, shop)
      if (error) expect(error).not.toMatch(/undefined|NaN/)
      else if (value <= Number.MAX_SAFE_INTEGER) expect(significant(String(value))).toBe(significant(text))
      else expect(Number.isFinite(value)).toBe(true)
    }))

  it('is read back from a form, and from a page unless it is ambiguous there', () =>
    fuzz(fc.tuple(fc.nat({ max: 1e9 }), settings), ([value, shop]) => {
      expect(parseTypedMoney(toTypedMoney(value, shop), shop)).toEqual({ value })
      const shown = parseTypedMoney(formatMoney(value, shop.currency, shop.locale), shop)
      if (!shown.error?.includes('ambiguous')) expect(shown).toEqual({ value })
    }))

  it('in a file has only readings that keep its digits', () =>
    fuzz(typed, (text) => {
      const digits = splitNumberCell(text)?.digits
      for (const { number } of digits ? readingsOf(digits, false) : []) {
        expect(number.whole + number.fraction).toBe(digits.replace(/\D/g, ''))
      }
    }))
})

describe('a matrix filter', () => {
  const text = textOf([';', '=', ',', '%', '%2C', '%3B', '%3D', '%FF', ';brands=', ';categories=', 'Dell', ' '], 8)

  it('is read, or refused with the field at fault', () =>
    fuzz(text, (segment) => {
      try {
        parseMatrix(`params${segment}`)
      } catch (error) {
        expect([error instanceof ShopError, error.status]).toEqual([true, 422])
      }
    }))

  it('gives back any names that were encoded into it', () => {
    const names = fc.array(text.map((name) => name.trim()).filter(Boolean), { maxLength: 3 })
    return fuzz(fc.record({ brands: names, categories: names }), (matrix) => {
      const parts = Object.entries(matrix).map(([key, values]) => `;${key}=${values.map(encodeURIComponent)}`)
      expect(parseMatrix(`params${parts.join('')}`)).toEqual(matrix)
    })
  })
})

it('takes a slug that it has made as it is', () =>
  fuzz(textOf(['a', 'É', 'ß', 'İ', 'Σ', 'ж', '\u0301', "'", '-', ' ', '½', 'ﷺ', '한', 'ᄒ', 'ᅡ', 'ｶﾞ'], 40), (name) => {
    expect(slugify(slugify(name))).toBe(slugify(name))
  }))

it('gives an email address one spelling, which holds nothing that could end a header', () => {
  const localPart = textOf(
    ['a', 'É', 'e', '\u0301', 'Σ', 'İ', '.', '"', '\\', ' ', '\n', '&', '=?', '?=', '＠', '用'],
    4,
  )
  const domain = textOf(['a', 'Ü', 'ß', '例', '.', '。', '-', 'xn--', '/', '%41'], 3)
  return fuzz(
    fc.tuple(fc.constantFrom('', '"'), localPart, domain),
    ([quote, name, host]) => {
      const mailbox = toMailbox(`${quote}${name}${quote}@${host}.example`)
      if (mailbox === undefined) return
      expect(mailbox).toMatch(/^[^\p{Cc}<>@]+@[a-z0-9.-]+$/u)
      expect([toMailbox(mailbox), toMailbox(readableEmail(mailbox))]).toEqual([mailbox, mailbox])
    },
    3_000,
  )
})
