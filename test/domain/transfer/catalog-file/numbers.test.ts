import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { formatMoney } from '../../../../src/domain/core/money'
import { lines } from '../../../support/imports'
import { readFile } from './read-file'

const readColumn = (header, cells, options) =>
  readFile(lines(`Name;${header}`, ...cells.map((cell) => `Cup;${cell}`)), options)

it.each([
  [['12,5'], 'USD', [1250]],
  [['2,400', '9.99'], 'USD', [240000, 999]],
  [['2,400', '9,99'], 'USD', [240, 999]],
  [['1,234,567', '2,400'], 'USD', [123456700, 240000]],
  [["1'299.50", '12.-'], 'CHF', [129950, 1200]],
  [['Rs.1,23,456.00'], 'INR', [12345600]],
  [['1.999E+01', '5E-1'], 'USD', [1999, 50]],
  [['19.989999999999998'], 'USD', [1999]],
  [['¥1,480', '2,000'], 'JPY', [1480, 2000]],
  [['450000.00', '1.250.000 ₫'], 'VND', [450000, 1250000]],
  [['6.250', '0.5'], 'KWD', [6250, 500]],
])('reads the prices %j in %s', async (cells, currency, amounts) => {
  const { variants } = await readColumn('Price', cells, { currency })
  expect(variants.map(({ unitPrice }) => unitPrice)).toEqual(amounts)
})

it.each([
  [['2,400', '15'], 'may mean 2400 or 2.4'],
  [['2,400', '1.50', '1,50'], 'ambiguous'],
  [['1.005', '0.5'], 'more decimals'],
  [['-5'], 'negative'],
  [['(5.00)'], 'not a price'],
  [['5k'], 'not a price'],
  [['10-20'], 'not a number'],
  [['1.2E+3'], 'not a number'],
  [['€5', '$5'], 'mixes currencies'],
])('names the row, the column and the cause for the prices %j', async (cells, cause) => {
  const { errors } = await readColumn('Price', cells)
  expect(errors).toMatchObject([{ row: 2, column: 'Price', message: expect.stringContaining(cause) }])
})

it('settles an ambiguous price by the decimal mark it is given', async () => {
  expect((await readColumn('Price', ['2,400'], { decimalMark: '.' })).variants[0].unitPrice).toBe(240000)
})

it('warns that prices in another currency are not converted', async () => {
  const { warnings, variants } = await readColumn('Price', ['5,50 €'])
  expect(variants[0].unitPrice).toBe(550)
  expect(warnings[0].message).toContain('without conversion')
})

it.each([
  ['Weight (kg)', '0,75', 750],
  ['Weight (lbs)', '2', 907],
  ['weightGrams', '0.6', 1],
  ['Weight', '8 oz', 227],
  ['Weight', '8', undefined],
])('reads %s %s', async (header, cell, grams) => {
  expect((await readColumn(header, [cell])).variants[0].weightGrams).toBe(grams)
})

it('turns negative stock into 0 with a warning, and refuses a fraction', async () => {
  const { variants, warnings, errors } = await readColumn('Stock', ["'-4", '2.5', '7.0'])
  expect(variants.map(({ unitsInStock }) => unitsInStock)).toEqual([0, 7])
  expect([warnings[0].row, errors[0].row]).toEqual([2, 3])
})

it('reads back any price as any of these locales writes it', async () => {
  const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'sv-SE', 'nl-NL')
  const property = fc.asyncProperty(fc.nat(2_000_000_000), locale, async (amount, tag) => {
    const { variants } = await readColumn('Price', [formatMoney(amount, 'EUR', tag)], { currency: 'EUR' })
    expect(variants[0].unitPrice).toBe(amount)
  })
  await fc.assert(property, { seed: 6 })
})
