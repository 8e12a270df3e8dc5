import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { progressOf } from '../../../src/domain/sales/order-progress'
import { standingOf } from '../../../src/domain/sales/order-standing'
import { refundableUnits, refundUnits } from '../../../src/domain/sales/refunds'

const sum = (items, field) => items.reduce((total, item) => total + item[field], 0)

function paidOrder(line, shipped, status = 'open') {
  return {
    status,
    cancelReason: status === 'canceled' ? 'staff' : null,
    total: line.total,
    lines: [line],
    payments: [{ amount: line.total, status: 'succeeded' }],
    fulfillments: shipped > 0 ? [{ lines: [{ lineId: line.id, quantity: shipped }] }] : [],
    refunds: [],
    returns: [],
    shippingTax: 0,
  }
}

function refund(order, quantity, { fails, ...choices }) {
  const part = refundUnits(order, order.lines[0], quantity, choices)
  order.refunds.push({
    amount: part.amount,
    status: fails ? 'failed' : 'succeeded',
    lines: [part],
    shipping: 0,
    goodwill: 0,
  })
  return part
}

it("pays back exactly a line's total and moves no unit twice, however it is refunded and whichever refunds fail", async () => {
  const histories = fc.record({
    quantity: fc.integer({ min: 1, max: 9 }),
    total: fc.nat(10_000),
    shipped: fc.nat(9),
    status: fc.constantFrom('open', 'canceled'),
    steps: fc.array(
      fc.record({
        units: fc.integer({ min: 1, max: 3 }),
        fails: fc.boolean(),
        restock: fc.boolean(),
        shipped: fc.boolean(),
      }),
    ),
  })
  const holds = ({ quantity, total, status, steps, ...history }) => {
    const line = { id: 'line', quantity, total, tax: Math.floor(total / 6) }
    const shipped = Math.min(history.shipped, quantity)
    const order = paidOrder(line, shipped, status)
    for (const { units, ...choices } of [...steps, { units: quantity }]) {
      const count = Math.min(units, refundableUnits(order, line))
      if (count === 0) break
      const { amount } = refund(order, count, choices)
      expect(amount).toBeGreaterThanOrEqual(count * Math.floor(total / quantity))
      expect(amount).toBeLessThanOrEqual(count * Math.ceil(total / quantity))
    }
    const { refunds, ...progress } = progressOf(order, line)
    expect([sum(refunds, 'amount'), sum(refunds, 'tax')]).toEqual([total, line.tax])
    expect(progress).toMatchObject({ toShip: 0, withBuyer: 0, released: status === 'open' ? quantity - shipped : 0 })
  }
  await fc.assert(fc.property(histories, holds), { seed: 32, numRuns: 1000 })
})

it('does not restock again when a failed refund is tried again', () => {
  const order = paidOrder({ id: 'line', quantity: 2, total: 2000, tax: 0 }, 2)
  expect(refund(order, 1, { restock: true, fails: true }).restocked).toBe(1)
  expect(refund(order, 1, { restock: true })).toMatchObject({ amount: 1000, restocked: 0 })
  expect(standingOf(order)).toMatchObject({ amountRefunded: 1000, paymentStatus: 'partially_refunded' })
})

it('calls an order paid again once a double payment has been paid back', () => {
  const order = paidOrder({ id: 'line', quantity: 1, total: 1000, tax: 0 }, 0)
  order.payments.push({ amount: 1000, status: 'succeeded' }, { amount: 1000, status: 'failed' })
  order.refunds.push({ amount: 1000, status: 'pending', lines: [], shipping: 0, goodwill: 0 })
  expect(standingOf(order)).toMatchObject({ status: 'open', paymentStatus: 'paid', amountPaid: 2000 })
})
