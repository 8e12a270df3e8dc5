import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { cartOf, checkOut, expectIntegrity, pay, reloadOrder, stockOf } from '../../support/buying'
import { drain } from '../../support/outbox'
import { PaperShop, PRICES, SHIPPING } from '../../support/paper-shop'
import { times, travel } from '../../support/shop'
import { newCardShop } from '../../support/stripe'
import { sum } from '../../support/sum.mjs'

const WEIGHTS = {
  ...{ order: 2, overpay: 1, pay: 5, fulfill: 5, edit: 3, cancel: 1 },
  ...{ refund: 3, credit: 2, receive: 4, wait: 2, expire: 1, adjust: 1 },
}
const few = fc.integer({ min: 1, max: 2 })
const steps = fc.record({
  action: fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([action, weight]) => times(weight, () => action))),
  sequel: fc.constantFrom('refundReturn', 'replaceReturn', undefined),
  ordersBack: fc.constantFrom(0, 0, 0, 1, 2),
  product: fc.nat(1),
  line: fc.nat(5),
  quantities: fc.tuple(few, few),
  quantity: fc.constantFrom(1, 1, 2),
  change: fc.constantFrom(-1, -1, 1, 2),
  amount: fc.constantFrom(100, 275, 1100),
  paysAll: fc.constantFrom(true, true, false),
  restock: fc.boolean(),
  delta: fc.constantFrom(-12, -1, 6),
})

const today = () => new Date().toISOString().slice(0, 10)
const withoutZeros = (entries) => entries.filter(([, amount]) => amount !== 0)

/** Does each step in the shop and on paper, and compares the two. */
class Trial {
  paper = new PaperShop()
  /** Each order as the shop last gave it, with its documents. */
  placed = []
  pastReports = new Map()

  constructor(shop, products) {
    Object.assign(this, { shop, products })
  }

  reports(to = today()) {
    const read = async (name) => (await this.shop.api.get(`/reports/${name}?from=2020-01-01&to=${to}`)).body
    return Promise.all(['sales', 'taxes', 'payments'].map(read))
  }

  async place({ quantities }, paymentMethod) {
    const items = this.products.map((product, index) => [product, quantities[index]])
    const reply = await checkOut(this.shop, await cartOf(this.shop, items), { paymentMethod })
    if (reply.status === 201) this.placed.push({ ...reply.body, documents: [] })
    return reply
  }

  async payTwice(step) {
    const { shop } = this
    const reply = await this.place(step, 'stripe')
    if (reply.status !== 201) return reply
    const session = await shop.stripe.pay(reply.body)
    await pay(shop, reply.body)
    await shop.stripe.tell('checkout.session.completed', session)
    await drain(shop)
    return reply
  }

  async pass(days) {
    this.pastReports.set(today(), await this.reports())
    travel({ days })
    await this.shop.runAlarm()
    return { status: 200 }
  }

  send(step, order, onPaper) {
    const { shop, products } = this
    const { product, quantity, amount, restock, delta, change } = step
    const post = (path, body = {}) => shop.api.post(`/orders/${order.id}/${path}`, body)
    const lineId = order?.lines[step.line % order.lines.length].id
    const lines = [{ lineId, quantity }]
    const requests = {
      order: () => this.place(step, 'manual'),
      overpay: () => this.payTwice(step),
      pay: () => post('payments', { amount }),
      fulfill: () => post('fulfillments', { lines }),
      cancel: () => post('cancel'),
      edit: () =>
        post('edits', {
          lines: products
            .map(({ variantId }, at) => ({
              variantId,
              quantity: onPaper.ofProduct(at) + (at === product ? change : 0),
            }))
            .filter((line) => line.quantity > 0),
          expectedTotal: onPaper.total + change * PRICES[product],
        }),
      refund: () => post('refunds', { lines, restock, manual: true }),
      credit: () => post('refunds', { amount, manual: true }),
      receive: async () => {
        const started = await post('returns', { lines: [{ lineId, quantity: 1 }] })
        this.returnId = started.body.id
        return started.status === 201 ? post(`returns/${this.returnId}/receive`, { restock }) : started
      },
      refundReturn: () => post(`returns/${this.returnId}/refund`, { manual: true }),
      replaceReturn: () => post(`returns/${this.returnId}/replace`),
      adjust: () =>
        shop.api.post('/stock/adjustments', { variantId: products[product].variantId, delta, reason: 'Count' }),
      wait: () => this.pass(1),
      expire: () => this.pass(31),
    }
    return requests[step.action]()
  }

  /** Gives whether the step was allowed. */
  async take(drawn, label) {
    const { paper, placed } = this
    let index = Math.max(0, placed.length - 1 - drawn.ordersBack)
    const order = paper.orders[index]
    const step = { ...drawn }
    if (step.action === 'pay' && step.paysAll && order.balance > 0) step.amount = order.balance
    // An edit cannot ask for less than nothing, or for an empty order.
    const isLast = order?.ofProduct(step.product) === 0 || order?.total === PRICES[step.product] + SHIPPING
    if (isLast) step.change = Math.abs(step.change)

    const { status, text } = await this.send(step, placed[index], order)
    const isAllowed = paper[step.action](step, order, order?.lines[step.line % order.lines.length])
    expect(isAllowed ? [200, 201] : [409], `${label}: ${text}`).toContain(status)
    if (['order', 'overpay'].includes(step.action)) index = placed.length - 1
    await this.compareOrder(index, paper.book(paper.orders[index], today()), label)
    await this.compareShop(label)
    return isAllowed
  }

  async compareOrder(index, issued, label) {
    const [before, onPaper] = [this.placed[index], this.paper.orders[index]]
    const order = await reloadOrder(this.shop, before)
    expect(order, label).toMatchObject({
      status: onPaper.status,
      totals: { total: onPaper.total },
      amountPaid: onPaper.paid,
      amountRefunded: onPaper.refunded,
      amountDue: Math.max(0, onPaper.balance),
      amountOwed: Math.max(0, -onPaper.balance),
      lines: onPaper.lines.map(({ shipped }) => ({ fulfilledQuantity: shipped })),
    })

    const documents = (await this.shop.api.get(`/orders/${order.id}/documents`)).body.data
    this.placed[index] = { ...order, documents }
    expect(documents.slice(0, before.documents.length), label).toEqual(before.documents)
    expect(
      documents.filter(({ total }) => total < 0),
      label,
    ).toEqual([])
    const invoiced = sum(documents, ({ type, total }) => (type === 'invoice' ? total : -total))
    expect(invoiced, label).toBe(onPaper.booked?.worth ?? 0)
    // The paper does not say which units a gift was spread over.
    if (onPaper.gifts > 0) return
    const added = documents.slice(before.documents.length).map(({ type, total }) => [type, total])
    expect(added.sort(), label).toEqual(withoutZeros(Object.entries(issued)).sort())
  }

  async compareShop(label) {
    const { shop, products, paper } = this
    const stock = await Promise.all(products.map((product) => stockOf(shop, product)))
    expect(stock, label).toEqual(paper.shelf.map((units, product) => [units, paper.held(product)]))

    const [sales, taxes, payments] = await this.reports()
    const total = sum(Object.values(paper.salesByDay))
    const moved = (method) => payments.data.find((row) => row.method === method)
    const moneyBy = (method) => ({
      paid: moved(method)?.payments.amount ?? 0,
      refunded: moved(method)?.refunds.amount ?? 0,
    })
    expect(
      {
        days: withoutZeros(sales.days.map(({ date, total }) => [date, total])),
        totals: [
          sales.total,
          sum([...sales.products, sales.shipping], (part) => part.total),
          sum(taxes.data, ({ net, tax }) => net + tax),
        ],
        orders: sales.orders,
        units: products.map(({ id }) => sales.products.find(({ productId }) => productId === id)?.units ?? 0),
        money: { manual: moneyBy('manual'), stripe: moneyBy('stripe') },
      },
      label,
    ).toEqual({
      days: withoutZeros(Object.entries(paper.salesByDay)),
      totals: [total, total, total],
      orders: paper.orders.filter(({ booked }) => booked).length,
      units: paper.unitsSold,
      money: paper.money,
    })
    // A gift's tax is rounded on each item that it is spread over.
    const rounded = sum(paper.orders, ({ gifts, items }) => (gifts > 0 ? items.size : 0))
    expect(Math.abs(sales.tax - total / 11), label).toBeLessThanOrEqual(rounded / 2)
  }
}

it.each(times(8, (seed) => seed + 1))(
  'agrees with a simple model after each of 80 random steps, from seed %i',
  async (seed) => {
    // The clock stands still between the steps that move it, so no step straddles midnight.
    travel({ minutes: 1 })
    const shop = await newCardShop()
    await shop.api.patch('/settings', { manualPaymentDays: 30 })
    await shop.api.patch('/shipping-methods/ship_0', { price: 500 })
    await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 10 })
    const products = []
    for (const unitPrice of [1000, 250]) products.push(await shop.addProduct({ unitPrice, unitsInStock: 14 }))
    const trial = new Trial(shop, products)
    for (const [number, drawn] of (await fc.sample(steps, { seed, numRuns: 80, unbiased: true })).entries()) {
      const step = number === 0 ? { ...drawn, action: 'order' } : drawn
      const label = `step ${number}: ${JSON.stringify(step)}`
      const isAllowed = await trial.take(step, label)
      if (isAllowed && step.action === 'receive' && step.sequel)
        await trial.take({ ...step, action: step.sequel }, `after ${label}`)
      if (number % 20 === 19) await expectIntegrity(shop)
    }
    for (const [day, reports] of trial.pastReports) expect(await trial.reports(day), day).toEqual(reports)
  },
)
