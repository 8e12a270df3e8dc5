import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { amountDue, goodwillIn, withoutMistakenGoodwill, worthOfOrder } from '../../../src/domain/sales/balance'
import { isSale, NOTHING_BOOKED, post } from '../../../src/domain/sales/books'
import { documentAmounts } from '../../../src/domain/sales/documents'
import { progressOf } from '../../../src/domain/sales/order-progress'
import { standingOf } from '../../../src/domain/sales/order-standing'
import { refundableUnits, refundUnits } from '../../../src/domain/sales/refunds'
import { sum } from '../../support/sum.mjs'

const percents = fc.constantFrom(0, 7, 8.875, 19)
const baskets = fc.record({
  lines: fc.array(
    fc.record({ quantity: fc.integer({ min: 1, max: 4 }), price: fc.nat(3000), off: fc.nat(100), percent: percents }),
    { minLength: 1, maxLength: 3 },
  ),
  shipping: fc.record({ price: fc.constantFrom(0, 499), percent: percents }),
})

function orderOf(basket) {
  const taxed = (net, percent) => ({ net, percent, tax: Math.round((net * percent) / 100) })
  const amounts = basket.lines.map(({ quantity, price, off, percent }) =>
    taxed(Math.round(quantity * price * (1 - off / 100)), percent),
  )
  const shipping = taxed(basket.shipping.price, basket.shipping.percent)
  const rates = Map.groupBy([...amounts, shipping], ({ percent }) => percent)
  return {
    status: 'open',
    cancelReason: null,
    total: sum([...amounts, shipping], ({ net, tax }) => net + tax),
    shippingTax: shipping.tax,
    lines: amounts.map(({ net, tax, percent }, index) => ({
      ...{ id: `line${index}`, productId: `product${index}`, name: 'Lamp', quantity: basket.lines[index].quantity },
      ...{ taxPercent: percent, tax, total: net + tax },
    })),
    taxes: [...rates].map(([percent, parts]) => ({
      ...{ name: 'VAT', percent },
      ...{ net: sum(parts, ({ net }) => net), tax: sum(parts, ({ tax }) => tax) },
    })),
    shippingAddress: { country: 'DE' },
    shippingMethodName: 'Post',
    ...{ payments: [], refunds: [], returns: [], fulfillments: [] },
  }
}

const standing = (transfers) => transfers.filter(({ status }) => status !== 'failed')
const kept = ({ payments, refunds }) => sum(payments, (p) => p.amount) - sum(standing(refunds), (r) => r.amount)

function refunded(order, fields) {
  const refund = { method: 'manual', status: 'succeeded', lines: [], shipping: 0, ...fields }
  if (refund.amount > kept(order)) return order
  return { ...order, refunds: [...order.refunds, { ...refund, goodwill: goodwillIn(order, refund) }] }
}

const paid = (order, amount) => ({
  ...order,
  payments: [...order.payments, { method: 'manual', status: 'succeeded', amount, disputes: [] }],
})

/** Each gives the order unchanged where the shop would refuse. */
const ACTIONS = {
  pay: (order) => paid(order, amountDue(order)),
  payAnyAmount: (order, { amount }) => paid(order, amount),
  ship: (order, { line }) =>
    progressOf(order, line).toShip > 0
      ? { ...order, fulfillments: [...order.fulfillments, { lines: [{ lineId: line.id, quantity: 1 }] }] }
      : order,
  takeBack: (order, { line }) =>
    progressOf(order, line).withBuyer > 0
      ? { ...order, returns: [...order.returns, { lines: [{ lineId: line.id, quantity: 1, received: 1 }] }] }
      : order,
  cancel: (order, { restock }) =>
    order.status === 'open' ? { ...order, status: 'canceled', cancelReason: restock ? 'returned' : 'staff' } : order,
  refundUnit(order, { line, restock }) {
    if (refundableUnits(order, line) === 0) return order
    const part = refundUnits(order, line, 1, { restock })
    return refunded(order, { amount: part.amount, lines: [part] })
  },
  refundShipping(order) {
    const left = order.total - sum(order.lines, (l) => l.total) - sum(standing(order.refunds), (r) => r.shipping)
    return refunded(order, { amount: left, shipping: left })
  },
  refundAmount: (order, { amount }) => refunded(order, { amount }),
  failRefund(order, { index }) {
    if (order.refunds[index]?.status !== 'succeeded') return order
    const failed = { ...order, refunds: order.refunds.with(index, { ...order.refunds[index], status: 'failed' }) }
    return { ...failed, refunds: withoutMistakenGoodwill(failed, index) }
  },
  refundTheRest: (order) => refunded(order, { amount: kept(order) }),
}

const steps = fc.record({
  action: fc.constantFrom('pay', 'ship', 'refundUnit', ...Object.keys(ACTIONS).slice(0, -1)),
  index: fc.nat(2),
  amount: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 3000 })),
  restock: fc.boolean(),
})

it("keeps an order's entries at its worth, issues no negative document, and leaves nothing after a full refund", () => {
  const holds = (basket, drawn) => {
    let [order, booked] = [orderOf(basket), NOTHING_BOOKED]
    const entries = []
    for (const step of [...drawn, { action: 'pay' }, { action: 'refundTheRest' }]) {
      order = ACTIONS[step.action](order, { ...step, line: order.lines[step.index % order.lines.length] })
      order = { ...order, ...standingOf(order) }
      const posting = post(order, booked)
      booked = posting.booked
      entries.push(...posting.invoiced, ...posting.credited, ...posting.money)

      expect(sum(entries.filter(isSale), ({ total }) => total)).toBe(booked.isInvoiced ? worthOfOrder(order) : 0)
      expect(documentAmounts('invoice', posting.invoiced, []).total).toBeGreaterThanOrEqual(0)
      expect(documentAmounts('credit_note', posting.credited, []).total).toBeGreaterThanOrEqual(0)
      expect(booked.parts.filter(({ total, tax }) => tax < 0 || tax > total)).toEqual([])
      expect(post(order, booked)).toMatchObject({ invoiced: [], credited: [], money: [] })
    }
    const signed = ({ kind, total }) => (kind === 'refund' ? -total : total)
    const left = [...Map.groupBy(entries, (entry) => (isSale(entry) ? entry.taxPercent : 'money')).values()]
    expect(left.filter((group) => sum(group, signed) !== 0 || sum(group, ({ tax }) => tax) !== 0)).toEqual([])
    expect(order.balance).toBe(0)
  }
  fc.assert(fc.property(baskets, fc.array(steps, { maxLength: 14, size: 'max' }), holds), { seed: 1, numRuns: 400 })
})
