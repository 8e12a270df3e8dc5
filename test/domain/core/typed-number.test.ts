import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { formatMoney } from '../../../src/domain/core/money'
import { parseTypedMoney, toTypedMoney } from '../../../src/domain/core/typed-number'

const read = (text, currency, locale) => parseTypedMoney(text, { currency, locale })

it.each([
  ['129.99', 'USD', 'en-US', 12999],
  ['$1,299.00', 'USD', 'en-US', 129900],
  ['1,299', 'USD', 'en-US', 129900],
  ['12,5', 'USD', 'en-US', 1250],
  ['.5', 'USD', 'en-US', 50],
  ['19.99 USD', 'USD', 'en-US', 1999],
  ['1.299,00 €', 'EUR', 'de-DE', 129900],
  ['1.299', 'EUR', 'de-DE', 129900],
  ['129.99', 'EUR', 'de-DE', 12999],
  ['1 299,50 €', 'EUR', 'fr-FR', 129950],
  ['CHF 1’299.50', 'CHF', 'de-CH', 129950],
  ['₹12,34,567.00', 'INR', 'en-IN', 123456700],
  ['￥１，４８０', 'JPY', 'ja-JP', 1480],
  ['6.250', 'KWD', 'en-US', 6250],
])('reads %s in %s for %s', (text, currency, locale, value) => {
  expect(read(text, currency, locale)).toEqual({ value })
})

it.each([
  ['1.299', 'USD', 'en-US', 'ambiguous'],
  ['1.500', 'USD', 'en-US', 'ambiguous'],
  ['1,299', 'EUR', 'de-DE', 'ambiguous'],
  ['6,250', 'KWD', 'en-US', 'ambiguous'],
  ['12.3456', 'USD', 'en-US', 'decimals'],
  ['14.5', 'JPY', 'en-US', 'whole number'],
  ['€5', 'USD', 'en-US', 'USD'],
  ['-5', 'USD', 'en-US', 'negative'],
  ['1,2,3', 'USD', 'en-US', 'not a number'],
  ['1e3', 'USD', 'en-US', 'not a number'],
  ['free', 'USD', 'en-US', 'not a price'],
])('refuses %s in %s for %s', (text, currency, locale, cause) => {
  expect(read(text, currency, locale).error).toContain(cause)
})

it('reads back every amount as a form or a page writes it', async () => {
  const currencies = fc.constantFrom('USD', 'EUR', 'JPY', 'KWD', 'VND')
  const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'zh-CN')
  const property = fc.property(fc.integer({ min: 0, max: 1e12 }), currencies, locales, (value, currency, locale) => {
    expect(read(toTypedMoney(value, { currency, locale }), currency, locale)).toEqual({ value })
    expect(read(formatMoney(value, currency, locale), currency, locale)).toEqual({ value })
  })
  await fc.assert(property, { seed: 1, numRuns: 1000 })
})

it('shows each currency with its own decimals', () => {
  expect(formatMoney(1628, 'JPY', 'en-US')).toBe('¥1,628')
  expect(formatMoney(12500, 'KWD', 'en-US')).toMatch(/^KWD\s12\.500$/)
})
