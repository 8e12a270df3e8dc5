import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { shareOf, splitByWeight } from '../../../src/domain/core/shares'
import { regionKey } from '../../../src/domain/sales/places'
import { price as priceOf } from '../../../src/domain/sales/pricing'
import { sum } from '../../support/sum.mjs'

const SEEDED = { seed: 31, numRuns: 500 }

const money = fc.oneof(fc.nat(5000), fc.integer({ min: 0, max: 10_000_000_000 }))
const rate = fc.constantFrom(
  undefined,
  ...[0, 55_000, 88_750, 190_000, 1_000_000].map((millionths) => ({ name: 'Tax', millionths })),
)
const flags = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean())
const line = fc.record({
  unitPrice: money,
  quantity: fc.integer({ min: 1, max: 10_000 }),
  rate,
  coveredBy: flags,
  givenBy: flags,
})
const discount = fc.record({
  type: fc.constantFrom('percent', 'fixed', 'free_shipping', 'buy_x_get_y'),
  millionths: fc.nat(1_000_000),
  amount: money,
  buyQuantity: fc.integer({ min: 1, max: 4 }),
  getQuantity: fc.integer({ min: 1, max: 3 }),
})
const MOST_DISCOUNTS = 3
const purchasesWith = (most) =>
  fc.record({
    pricesIncludeTax: fc.boolean(),
    lines: fc.array(line, { minLength: 1, maxLength: 8 }),
    discounts: fc.array(discount, { maxLength: most }),
    shipping: fc.record({ price: money, rate }),
  })
const purchases = purchasesWith(MOST_DISCOUNTS)

/** The generated lines say which discounts they are in, so that a line can be split. */
function price({ discounts, ...input }) {
  const marks = (field, index) => input.lines.map((line) => line[field][index])
  return priceOf({
    ...input,
    discounts: discounts.map((one, index) => ({
      ...one,
      covered: marks('coveredBy', index),
      rewarded: marks('givenBy', index),
    })),
  })
}

function isDiscountable({ coveredBy, givenBy }, discounts) {
  return discounts.some(({ type }, index) => coveredBy[index] || (type === 'buy_x_get_y' && givenBy[index]))
}

it('splits by largest remainder, and the earliest wins a tie', () => {
  expect(splitByWeight(299, [4300, 1400, 2300])).toEqual([161, 52, 86])
  expect(splitByWeight(299, [5, 5, 5])).toEqual([100, 100, 99])
  expect(splitByWeight(1, [0, 1, 1])).toEqual([0, 1, 0])
})

it('stays exact where a product of two amounts passes 2^53', () => {
  expect(shareOf(999_999_999_999_999, 500_000, 1_000_000)).toBe(500_000_000_000_000)
  expect(shareOf(900_000_000_499_999, 999_999, 1_000_000)).toBe(899_999_100_499_999)
  expect(shareOf(900_000_000_500_001, 999_999, 1_000_000)).toBe(899_999_100_500_000)
})

it('gives each share of a split within one unit of its exact value', async () => {
  const weightLists = fc.array(money, { minLength: 1 }).filter((weights) => sum(weights) > 0)
  const holds = (amount, weights) => {
    const shares = splitByWeight(amount, weights)
    expect(sum(shares)).toBe(amount)
    for (const [index, share] of shares.entries()) {
      const floor = (BigInt(amount) * BigInt(weights[index])) / BigInt(sum(weights))
      expect([0n, 1n]).toContain(BigInt(share) - floor)
    }
  }
  await fc.assert(fc.property(money, weightLists, holds), SEEDED)
})

it('has parts that add up to its totals', async () => {
  const holds = (input) => {
    const { lines, shipping, taxes, totals, byDiscount } = price(input)
    expect(sum(byDiscount)).toBe(totals.discount)
    const parts = [...lines, shipping]
    expect(sum(parts.map(({ total }) => total))).toBe(totals.total)
    expect(sum(parts.map(({ tax }) => tax))).toBe(totals.tax)
    expect(sum(taxes.map(({ tax }) => tax))).toBe(totals.tax)
    expect(sum(lines.map(({ discount }) => discount))).toBe(totals.discount)
    expect(totals.total).toBe(
      totals.subtotal - totals.discount + totals.shipping + (input.pricesIncludeTax ? 0 : totals.tax),
    )
    for (const [index, line] of input.lines.entries()) {
      expect(lines[index].discount).toBeLessThanOrEqual(
        isDiscountable(line, input.discounts) ? line.unitPrice * line.quantity : 0,
      )
      expect(lines[index].tax).toBeLessThanOrEqual(lines[index].total)
    }
  }
  await fc.assert(fc.property(purchases, holds), SEEDED)
})

function splitFirstLine({ lines: [first, ...rest], ...input }) {
  return { ...input, lines: [{ ...first, quantity: first.quantity - 1 }, ...rest, { ...first, quantity: 1 }] }
}

it('has the same totals when a line is split in two', async () => {
  // A discount over several rates is left out: its odd unit may go to another rate. totals.test.ts has an example.
  const atOneRate = (input) => ({
    ...input,
    lines: input.lines.map((line) =>
      isDiscountable(line, input.discounts) ? { ...line, rate: input.lines[0].rate } : line,
    ),
  })
  const holds = (input) => void expect(price(splitFirstLine(input)).totals).toEqual(price(input).totals)
  await fc.assert(fc.property(purchasesWith(1).map(atOneRate), holds), SEEDED)
})

it('gives the cheapest units of a "buy X, get Y", as counting them one by one does', async () => {
  const small = fc.record({ unitPrice: fc.integer({ min: 1, max: 5000 }), quantity: fc.integer({ min: 1, max: 6 }) })
  const holds = (lines, { buyQuantity, getQuantity }) => {
    const units = lines.flatMap(({ unitPrice, quantity }) => Array(quantity).fill(unitPrice)).sort((a, b) => a - b)
    const given = units.slice(0, Math.floor(units.length / (buyQuantity + getQuantity)) * getQuantity)
    const offer = {
      type: 'buy_x_get_y',
      millionths: 1_000_000,
      buyQuantity,
      getQuantity,
      covered: lines.map(() => true),
    }
    expect(priceOf({ lines, discounts: [offer] }).totals.discount).toBe(sum(given))
    expect(priceOf({ lines, discounts: [offer, offer] }).totals.discount).toBe(sum(given))
  }
  await fc.assert(fc.property(fc.array(small, { minLength: 1 }), discount, holds), SEEDED)
})

it('never gives a unit that is needed to earn the gift', () => {
  const lines = [100, 900].map((unitPrice) => ({ unitPrice, quantity: 1 }))
  const offer = { type: 'buy_x_get_y', millionths: 1_000_000, covered: [true, false], rewarded: [true, true] }
  expect(priceOf({ lines, discounts: [offer] }).totals.discount).toBe(900)
})

it('charges the same inclusive price at every rate', async () => {
  const holds = (input) => {
    const inclusive = { ...input, pricesIncludeTax: true }
    const untaxed = { ...inclusive, lines: input.lines.map((line) => ({ ...line, rate: undefined })) }
    expect(price(inclusive).totals.total).toBe(price(untaxed).totals.total)
  }
  await fc.assert(fc.property(purchases, holds), SEEDED)
})

it.each([
  ['US', 'n.y.', 'NY'],
  ['US', 'new york', 'NY'],
  ['US', 'us-ny', 'NY'],
  ['CA', 'Québec', 'QC'],
  ['ES', 'Las Palmas', 'LASPALMAS'],
  ['JP', '東京都', '東京都'],
])('reads the region %s, %s as %s', (country, region, key) => {
  expect(regionKey({ country, region })).toBe(key)
})
