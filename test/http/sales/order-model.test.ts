import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { cartOf, checkOut, expectIntegrity, reloadOrder, stockOf } from '../../support/buying'
import { newShop, times, travel } from '../../support/shop'
import { sum } from '../../support/sum.mjs'

const PRICES = [1000, 250]

/** The shop as a merchant would keep it on paper. Each action answers whether it is allowed. */
class Model {
  shelf = [8, 8]
  orders = []

  held(product) {
    return sum(this.orders, ({ status, lines }) => (status === 'open' ? lines[product].waiting : 0))
  }

  hasStockFor(quantities) {
    return quantities.every((quantity, product) => quantity <= this.shelf[product] - this.held(product))
  }

  order({ quantities }) {
    if (!this.hasStockFor(quantities)) return false
    const lines = quantities.map((waiting) => ({ waiting, shipped: 0, withBuyer: 0 }))
    const total = quantities[0] * PRICES[0] + quantities[1] * PRICES[1]
    return this.orders.push({ status: 'open', lines, total, paid: 0, refunded: 0 }) > 0
  }

  pay({ amount }, order) {
    const isOpen =
      order.status === 'open' || (order.expired && this.hasStockFor(order.lines.map(({ waiting }) => waiting)))
    if (!isOpen || order.paid + amount > order.total) return false
    return Boolean(Object.assign(order, { status: 'open', expired: false, paid: order.paid + amount }))
  }

  fulfill({ product, quantity }, order) {
    const line = order.lines[product]
    if (order.status !== 'open' || quantity > line.waiting) return false
    Object.assign(line, {
      waiting: line.waiting - quantity,
      shipped: line.shipped + quantity,
      withBuyer: line.withBuyer + quantity,
    })
    this.shelf[product] -= quantity
    return true
  }

  cancel(_, order) {
    if (order.status !== 'open' || order.lines.every(({ waiting }) => waiting === 0)) return false
    order.status = 'canceled'
    return true
  }

  refund({ product, quantity, restock }, order) {
    const line = order.lines[product]
    const amount = quantity * PRICES[product]
    if (quantity > line.waiting + line.withBuyer || !this.credit({ amount }, order)) return false
    const fromBuyer = Math.max(0, quantity - line.waiting)
    line.waiting -= quantity - fromBuyer
    line.withBuyer -= fromBuyer
    if (restock) this.shelf[product] += fromBuyer
    return true
  }

  credit({ amount }, order) {
    if (order.refunded + amount > order.paid) return false
    order.refunded += amount
    return true
  }

  expire() {
    for (const order of this.orders) {
      const isUntouched =
        order.status === 'open' && order.paid === 0 && order.lines.every(({ shipped }) => shipped === 0)
      if (isUntouched) Object.assign(order, { status: 'canceled', expired: true })
    }
    return true
  }

  adjust({ product, delta }) {
    if (this.shelf[product] + delta < this.held(product)) return false
    this.shelf[product] += delta
    return true
  }

  closeFinishedOrders() {
    for (const order of this.orders) {
      if (order.status !== 'open' || order.lines.some(({ waiting }) => waiting > 0)) continue
      if (order.lines.every(({ shipped }) => shipped === 0)) order.status = 'canceled'
      else if (order.paid === order.total) order.status = 'completed'
    }
  }
}

const ACTIONS = [
  'order',
  'order',
  'pay',
  'pay',
  'pay',
  'fulfill',
  'fulfill',
  'fulfill',
  'refund',
  'refund',
  'refund',
  'credit',
  'cancel',
  'expire',
  'adjust',
]
const few = fc.integer({ min: 1, max: 2 })
const steps = fc.record({
  action: fc.constantFrom(...ACTIONS),
  ordersBack: fc.nat(2),
  product: fc.nat(1),
  quantities: fc.tuple(few, few),
  quantity: few,
  amount: fc.constantFrom(250, 1000, 1250, 1250),
  restock: fc.boolean(),
  delta: fc.constantFrom(-5, -1, 4),
})

async function perform(shop, products, step, order) {
  const { product, quantity, amount, restock, delta } = step
  const post = (path, body) => shop.api.post(`/orders/${order.id}/${path}`, body)
  const lines = [{ lineId: order?.lines[product].id, quantity }]
  const requests = {
    order: async () =>
      checkOut(
        shop,
        await cartOf(
          shop,
          products.map((item, index) => [item, step.quantities[index]]),
        ),
      ),
    pay: () => post('payments', { amount }),
    fulfill: () => post('fulfillments', { lines }),
    cancel: () => post('cancel'),
    refund: () => post('refunds', { lines, restock }),
    credit: () => post('refunds', { amount }),
    adjust: () =>
      shop.api.post('/stock/adjustments', { variantId: products[product].variantId, delta, reason: 'Count' }),
    expire: async () => {
      travel({ days: 8 })
      await shop.runAlarm()
      return { status: 200 }
    },
  }
  return requests[step.action]()
}

it.each(times(8, (seed) => seed + 1))(
  'agrees with a simple model after each of 80 random steps, from seed %i',
  async (seed) => {
    const shop = await newShop()
    const products = []
    for (const unitPrice of PRICES) products.push(await shop.addProduct({ unitPrice, unitsInStock: 8 }))
    const model = new Model()
    const placed = []
    for (const [number, drawn] of (await fc.sample(steps, { seed, numRuns: 80, unbiased: true })).entries()) {
      const step = placed.length === 0 ? { ...drawn, action: 'order' } : drawn
      const label = `step ${number}: ${JSON.stringify(step)}`
      const index = Math.max(0, placed.length - 1 - step.ordersBack)
      const { status, body } = await perform(shop, products, step, placed[index])
      expect(model[step.action](step, model.orders[index]) ? [200, 201] : [409], label).toContain(status)
      model.closeFinishedOrders()
      if (step.action === 'order' && status === 201) placed.push(body)

      const stock = await Promise.all(products.map((product) => stockOf(shop, product)))
      expect(stock, label).toEqual(model.shelf.map((units, product) => [units, model.held(product)]))
      const { status: expected, paid, refunded, lines } = model.orders[index]
      expect(await reloadOrder(shop, placed[index]), label).toMatchObject({
        status: expected,
        amountPaid: paid,
        amountRefunded: refunded,
        lines: lines.map(({ shipped }) => ({ fulfilledQuantity: shipped })),
      })
      if (number % 20 === 19) await expectIntegrity(shop)
    }
  },
)
