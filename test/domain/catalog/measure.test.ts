import { expect, it } from 'vitest'
import { pricePerReference, toMeasure } from '../../../src/domain/catalog/measure'

it.each([
  [499, { amount: 250, unit: 'g' }, 1996],
  [499, { amount: 250, unit: 'g', referenceAmount: 100, referenceUnit: 'g' }, 200],
  [899, { amount: 0.75, unit: 'l' }, 1199],
  [1000, { amount: 1, unit: 'lb' }, 2205],
  [1000, { amount: 12, unit: 'floz', referenceUnit: 'gal' }, 10_667],
  [7, { amount: 0.56, unit: 'm' }, 13],
  [299, { amount: 6, unit: 'item' }, 50],
])('prices %i for %o at %i', (price, measure, expected) => {
  expect(pricePerReference(price, toMeasure(measure))).toBe(expected)
})
