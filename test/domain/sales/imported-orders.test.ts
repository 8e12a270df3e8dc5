import { expect, test } from 'vitest'
import { shownNumber } from '../../../src/domain/sales/imported-orders'

test.each([
  ['#EU1001', 'EU1001'],
  ['#1001', '1001'],
  ['1001-B', '1001-B'],
])('a buyer knows the imported order %s as %s', (name, shown) => {
  expect(shownNumber({ number: -5, imported: { name } })).toBe(shown)
})
