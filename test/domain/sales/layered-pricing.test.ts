import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { convertPrice, toShopAmount } from '../../../src/domain/core/currencies'
import { NOTHING_BOOKED, post } from '../../../src/domain/sales/books'
import {
  matchesPostalCode,
  postalBeginnings,
  postalPattern,
  postalStems,
} from '../../../src/domain/sales/postal-patterns'
import { price } from '../../../src/domain/sales/pricing'
import { refundUnits } from '../../../src/domain/sales/refunds'
import { retotal, soldRate } from '../../../src/domain/sales/revise-order'
import { sellingTerms } from '../../../src/domain/sales/selling-terms'
import { ratesAt } from '../../../src/domain/sales/tax'
import { sum } from '../../support/sum.mjs'

const SEEDED = { seed: 15, numRuns: 300 }

const rule = (name, percent, fields = {}) => ({
  name,
  millionths: Math.round(percent * 10_000),
  country: 'US',
  regionKey: '',
  taxClass: 'standard',
  ...fields,
})

const taxClass = fc.constantFrom('standard', 'reduced', 'none')
const rules = fc.array(
  fc
    .record({
      country: fc.constantFrom('DE', 'FR', 'FR'),
      taxClass: fc.constantFrom('standard', 'reduced'),
      layer: fc.integer({ min: 1, max: 3 }),
      millionths: fc.constantFrom(0, 3_750, 50_000, 99_750, 190_000, 1_000_000),
      compound: fc.boolean(),
      appliesToShipping: fc.boolean(),
    })
    .map((fields) => ({ ...fields, name: `Tax ${fields.layer}`, regionKey: '' })),
  { maxLength: 12, size: 'max' },
)
const amount = fc.oneof(fc.nat(5), fc.nat(5000), fc.nat(100_000_000))
const sales = fc.record({
  rules,
  pricesIncludeTax: fc.boolean(),
  adjustInclusivePrices: fc.boolean(),
  conversion: fc.option(
    fc.record({
      from: fc.constant('EUR'),
      code: fc.constantFrom('CHF', 'JPY', 'KWD'),
      rate: fc.constantFrom(0.33, 0.92, 1.087, 163.5),
      roundTo: fc.constantFrom(1, 5, 100),
    }),
    { nil: undefined },
  ),
  items: fc.array(fc.record({ amount, quantity: fc.integer({ min: 1, max: 4 }), taxClass }), {
    minLength: 1,
    maxLength: 5,
  }),
  shipping: fc.record({ amount, taxClass, followsGoods: fc.boolean() }),
  off: amount,
})

/** A paid order from Germany to France. */
function orderOf({ rules, conversion, items, shipping, off, ...settings }) {
  const terms = sellingTerms({ settings: { country: 'DE', ...settings }, rules, place: { country: 'FR' }, conversion })
  const wanted = items.map(({ amount, quantity, taxClass }) => ({
    quantity,
    unitPrice: terms.priceOf(amount, taxClass),
    rate: terms.rateOf(taxClass),
  }))
  const priced = price({
    ...settings,
    lines: wanted,
    discounts: [{ type: 'fixed', amount: convertPrice(off, conversion), covered: items.map(() => true) }],
    shipping: {
      ...shipping,
      price: terms.priceOf(shipping.amount, shipping.taxClass),
      rate: terms.rateOf(shipping.taxClass),
    },
  })
  return {
    ...settings,
    ...priced.totals,
    conversion,
    status: 'open',
    taxes: priced.taxes,
    shippingTax: priced.shipping.tax,
    shippingLevies: priced.shippingLevies,
    shippingAddress: { country: 'FR' },
    lines: wanted.map(({ rate: _, ...line }, at) => ({ id: `line ${at}`, ...line, ...priced.lines[at] })),
    payments: [{ method: 'manual', status: 'succeeded', amount: priced.totals.total, disputes: [] }],
    refunds: [],
    fulfillments: [],
    returns: [],
  }
}

const sumOf = (rows, field) => sum(rows.map((row) => row[field]))

it('has layers and lines that add up to the totals, in any currency and with adjusted prices', async () => {
  const holds = (sale) => {
    const { lines, taxes, tax, shippingTax, total, subtotal, discount, shipping } = orderOf(sale)
    expect([sumOf(taxes, 'tax'), sumOf(lines, 'tax') + shippingTax]).toEqual([tax, tax])
    expect(total).toBe(subtotal - discount + shipping + (sale.pricesIncludeTax ? 0 : tax))
    for (const line of lines) {
      expect(line.tax).toBeLessThanOrEqual(line.total)
      if (line.levies) expect(sumOf(line.levies, 'tax')).toBe(line.tax)
    }
    for (const layer of sale.pricesIncludeTax ? [] : taxes) {
      expect(Math.abs(layer.tax - (layer.net * layer.percent) / 100)).toBeLessThan(0.501)
    }
  }
  await fc.assert(fc.property(sales, holds), SEEDED)
})

it('leaves every amount alone when an edit changes nothing', async () => {
  const holds = (sale) => {
    const order = orderOf(sale)
    const { lines, total, shippingTax, taxes } = retotal(
      order,
      order.lines.map((line) => ({ line, rate: soldRate(order, line) })),
    )
    expect([lines.map(({ tax }) => tax), total, shippingTax]).toEqual([
      order.lines.map(({ tax }) => tax),
      order.total,
      order.shippingTax,
    ])
    expect(taxes).toEqual(order.taxes)
  }
  await fc.assert(fc.property(sales, holds), SEEDED)
})

it('refunds unit by unit exactly what was paid, and leaves nothing in any layer or currency of the books', async () => {
  const holds = (sale) => {
    const order = orderOf(sale)
    const entries = []
    let booked = NOTHING_BOOKED
    const enter = () => {
      const posting = post(order, booked)
      booked = posting.booked
      entries.push(...posting.invoiced, ...posting.credited)
    }
    const refund = (fields) => {
      order.refunds.push({ method: 'manual', status: 'succeeded', lines: [], shipping: 0, goodwill: 0, ...fields })
      enter()
    }
    const own = () => entries.map((entry) => entry.own ?? entry)
    enter()
    expect([sumOf(entries, 'total'), sumOf(own(), 'total')]).toEqual([
      order.total,
      toShopAmount(order.total, sale.conversion),
    ])

    for (const line of order.lines) {
      for (let unit = 0; unit < line.quantity; unit++) {
        const part = refundUnits(order, line, 1, {})
        refund({ amount: part.amount, lines: [part] })
      }
    }
    const shipping = order.total - sumOf(order.lines, 'total')
    refund({ amount: shipping, shipping })

    expect(sumOf(order.refunds, 'amount')).toBe(order.total)
    for (const amounts of [entries, own()]) {
      expect([sumOf(amounts, 'total'), sumOf(amounts, 'tax')]).toEqual([0, 0])
      for (const { layers, tax } of amounts) if (layers) expect(sumOf(layers, 'tax')).toBe(tax)
      for (const layers of Map.groupBy(
        amounts.flatMap((entry) => entry.layers ?? []),
        ({ name }) => name,
      ).values()) {
        expect([sumOf(layers, 'net'), sumOf(layers, 'tax')]).toEqual([0, 0])
      }
    }
  }
  await fc.assert(fc.property(sales, holds), SEEDED)
})

it.each([
  [false, 10_000, [500, 998], 11_498],
  [true, 11_498, [500, 998], 11_498],
])('charges a compound layer on the tax below it (tax included: %s)', (pricesIncludeTax, unitPrice, taxes, total) => {
  const rate = ratesAt([rule('GST', 5), rule('QST', 9.5, { layer: 2, compound: true })], { country: 'US' })('standard')
  const priced = price({ pricesIncludeTax, lines: [{ unitPrice, quantity: 1, rate }] })
  expect([priced.taxes.map(({ tax }) => tax), priced.totals.total, priced.taxes[1].net]).toEqual([taxes, total, 10_500])
})

it.each([
  [{ postalCode: '10001-2345', city: 'New York' }, 'Code'],
  [{ postalCode: '10005', city: 'New York' }, 'Range'],
  [{ postalCode: '10050', city: 'New York' }, 'Prefix'],
  [{ postalCode: '11201', city: 'NEW  YORK' }, 'City'],
  [{ postalCode: '12207', city: 'Albany' }, 'State'],
  [{ postalCode: '07030', region: 'NJ' }, 'Country'],
])('picks the most specific rate for %o', (place, name) => {
  const rules = [
    rule('Country', 6),
    rule('State', 5, { regionKey: 'NY' }),
    rule('City', 4, { cities: ['New York'] }),
    rule('Prefix', 3, { postalCodes: ['100*'] }),
    rule('Range', 2, { postalCodes: ['10001...10009'] }),
    rule('Code', 1, { postalCodes: ['90210', '10001'] }),
  ]
  expect(ratesAt(rules, { country: 'US', region: 'New York', ...place })('standard').name).toBe(name)
})

it('indexes a range under a stem of each code that is in it', async () => {
  const code = fc.nat(1999).map((number) => String(number).padStart(5, '0'))
  const holds = (ends, postalCode) => {
    const [from, to] = ends.sort()
    const pattern = postalPattern(`${from}...${to}`)
    const isIn = postalCode >= from && postalCode <= to
    expect(matchesPostalCode([pattern], { country: 'US', postalCode })).toBe(isIn)
    if (isIn) expect(postalStems(pattern).filter((stem) => postalBeginnings(postalCode).includes(stem))).toHaveLength(1)
  }
  await fc.assert(fc.property(fc.tuple(code, code), code, holds), SEEDED)
})

it('values each refund as its credit note, whenever it goes through, and leaves no money after the last', async () => {
  const ownOf = (entries) => sum(entries.map((entry) => (entry.own ?? entry).total))
  const holds = (sale, isDelayed) => {
    const order = orderOf(sale)
    let { booked, money: paid } = post(order, NOTHING_BOOKED)
    const [credited, refunded] = [[], []]
    const enter = () => {
      const posting = post(order, booked)
      booked = posting.booked
      if (sumOf(posting.credited, 'total') < 0) credited.push(0 - ownOf(posting.credited))
      if (posting.money.length > 0) refunded.push(ownOf(posting.money))
    }
    const refund = (fields) => {
      const status = isDelayed ? 'pending' : 'succeeded'
      order.refunds.push({ method: 'manual', status, lines: [], shipping: 0, goodwill: 0, ...fields })
      enter()
    }
    for (const line of order.lines) {
      for (let unit = 0; unit < line.quantity; unit++) {
        const part = refundUnits(order, line, 1, {})
        refund({ amount: part.amount, lines: [part] })
      }
    }
    const shipping = order.total - sumOf(order.lines, 'total')
    refund({ amount: shipping, shipping })
    for (const pending of order.refunds) {
      pending.status = 'succeeded'
      enter()
    }
    expect(refunded).toEqual(credited)
    expect(sum(refunded)).toBe(ownOf(paid))
  }
  await fc.assert(fc.property(sales, fc.boolean(), holds), SEEDED)
})
