// The shop as a merchant would keep it on paper, for the model test. It shares no code with the shop.
import { sum } from './sum.mjs'

/** With their 10% tax, which leaves nothing to round. */
export const PRICES = [1100, 275]
export const SHIPPING = 550

/** `back` is units that were sent back and not yet made good, and `dropped` those that were refunded unshipped. */
const newLine = (product, waiting) => ({ product, waiting, shipped: 0, withBuyer: 0, back: 0, dropped: 0 })
const quantityOf = ({ waiting, shipped, dropped }) => waiting + shipped + dropped

export class PaperOrder {
  status = 'open'
  paid = 0
  refunded = 0
  gifts = 0
  /** Once it is a sale: its worth, and the units of each line and of the shipping. */
  booked = undefined

  constructor(quantities) {
    this.lines = quantities.map((quantity, product) => newLine(product, quantity))
  }

  get hasShipped() {
    return this.lines.some(({ shipped }) => shipped > 0)
  }

  get total() {
    return sum(this.lines, (line) => quantityOf(line) * PRICES[line.product]) + SHIPPING
  }

  /** Each with its units that the buyer keeps or is still to get. */
  get items() {
    const isCanceled = this.status === 'canceled'
    return new Map([
      ...this.lines.map((line) => [line, line.withBuyer + (isCanceled ? 0 : line.waiting)]),
      ['shipping', isCanceled && !this.hasShipped ? 0 : 1],
    ])
  }

  get worth() {
    return Math.max(0, sum([...this.items], ([item, units]) => units * priceOf(item)) - this.gifts)
  }

  get balance() {
    return this.worth - this.paid + this.refunded
  }

  ofProduct(product, count = quantityOf) {
    return sum(this.lines, (line) => (line.product === product ? count(line) : 0))
  }
}

function priceOf(item) {
  return item === 'shipping' ? SHIPPING : PRICES[item.product]
}

/** Each action answers whether it is allowed. */
export class PaperShop {
  shelf = [14, 14]
  orders = []
  unitsSold = [0, 0]
  salesByDay = {}
  money = { manual: { paid: 0, refunded: 0 }, stripe: { paid: 0, refunded: 0 } }

  held(product) {
    return sum(this.orders, (order) => (order.status === 'open' ? order.ofProduct(product, (line) => line.waiting) : 0))
  }

  has(product, units) {
    return units <= this.shelf[product] - this.held(product)
  }

  #move(order, way, amount, method = 'manual') {
    order[way] += amount
    this.money[method][way] += amount
    return true
  }

  order({ quantities }) {
    if (!quantities.every((units, product) => this.has(product, units))) return false
    return this.orders.push(new PaperOrder(quantities)) > 0
  }

  /** The buyer pays by hand and by card, and gets the second payment back. */
  overpay(step) {
    if (!this.order(step)) return false
    const order = this.orders.at(-1)
    this.#move(order, 'paid', order.total)
    this.#move(order, 'paid', order.total, 'stripe')
    return this.#move(order, 'refunded', order.total, 'stripe')
  }

  pay({ amount }, order) {
    const isLate = order.hasLapsed
    if (isLate && !PRICES.every((_, product) => this.has(product, order.ofProduct(product)))) return false
    if (amount > (isLate ? order.total : order.balance)) return false
    if (isLate) Object.assign(order, { status: 'open', hasLapsed: false })
    return this.#move(order, 'paid', amount)
  }

  fulfill({ quantity }, order, line) {
    if (order.status !== 'open' || quantity > line.waiting) return false
    line.waiting -= quantity
    line.shipped += quantity
    line.withBuyer += quantity
    this.shelf[line.product] -= quantity
    return true
  }

  cancel(_, order) {
    if (order.status !== 'open' || order.lines.every(({ waiting }) => waiting === 0)) return false
    order.status = 'canceled'
    return true
  }

  /** Units go from the latest lines first, and never join a line that has been refunded or exchanged. */
  edit({ product, change }, order) {
    const lines = order.lines.filter((line) => line.product === product)
    if (order.status !== 'open' || -change > sum(lines, ({ waiting }) => waiting)) return false
    if (change > 0) {
      if (!this.has(product, change)) return false
      if (lines.length > 0 && !lines.at(-1).isClosed) lines.at(-1).waiting += change
      else order.lines.push(newLine(product, change))
    }
    for (let left = -change; left > 0; left--) lines.findLast(({ waiting }) => waiting > 0).waiting--
    order.lines = order.lines.filter((line) => quantityOf(line) > 0)
    return true
  }

  /** Whatever would become due again is a gift. An amount alone settles each line of owed units that it covers. */
  credit({ amount }, order, _line, takeBack = undefined) {
    if (order.refunded + amount > order.paid) return false
    const due = Math.max(0, order.balance)
    takeBack?.()
    this.#move(order, 'refunded', amount)
    const gift = Math.min(amount, Math.max(0, order.balance - due))
    order.gifts += gift
    let left = takeBack ? 0 : amount - gift
    for (const line of order.lines) {
      const canceled = order.status === 'canceled' ? line.waiting : 0
      const owed = (line.back + canceled) * priceOf(line)
      if (owed === 0 || owed > left) continue
      left -= owed
      Object.assign(line, {
        isClosed: true,
        back: 0,
        waiting: line.waiting - canceled,
        dropped: line.dropped + canceled,
      })
    }
    return true
  }

  refund({ quantity, restock }, order, line) {
    if (quantity > line.back + line.waiting + line.withBuyer) return false
    return this.credit({ amount: quantity * priceOf(line) }, order, line, () => {
      line.isClosed = true
      for (let left = quantity; left > 0; left--) {
        const from = ['back', 'waiting', 'withBuyer'].find((place) => line[place] > 0)
        line[from]--
        if (from === 'waiting') line.dropped++
        if (from === 'withBuyer' && restock) this.shelf[line.product]++
      }
    })
  }

  /** One unit comes back. */
  receive({ restock }, _order, line) {
    if (line.withBuyer === 0) return false
    line.withBuyer--
    line.back++
    if (restock) this.shelf[line.product]++
    return true
  }

  refundReturn(_, order, line) {
    const amount = Math.min(priceOf(line), -order.balance)
    if (amount <= 0) return true
    Object.assign(line, { back: line.back - 1, isClosed: true })
    return this.#move(order, 'refunded', amount)
  }

  replaceReturn(_, order, line) {
    if (order.status === 'canceled' || !this.has(line.product, 1)) return false
    Object.assign(line, { back: line.back - 1, isClosed: true })
    order.lines.push({ ...newLine(line.product, 1), isClosed: true })
    order.status = 'open'
    return true
  }

  wait() {
    return true
  }

  expire() {
    for (const order of this.orders) {
      const isUntouched = order.status === 'open' && order.paid === 0 && !order.hasShipped
      if (isUntouched) Object.assign(order, { status: 'canceled', hasLapsed: true })
    }
    return true
  }

  adjust({ product, delta }) {
    if (!this.has(product, -delta)) return false
    this.shelf[product] += delta
    return true
  }

  /** Closes the order if it is finished and enters it on that day. Gives the amounts of its new and its lost units. */
  book(order, day) {
    if (order.status === 'open' && order.lines.every(({ waiting }) => waiting === 0)) {
      if (!order.hasShipped) order.status = 'canceled'
      else if (order.balance <= 0) order.status = 'completed'
    }
    const amounts = { invoice: 0, credit_note: 0 }
    if (!order.booked && !order.hasShipped && (order.status === 'canceled' || order.balance > 0)) return amounts
    const { worth, items } = order
    const before = order.booked ?? { worth: 0, items: new Map() }
    for (const item of new Set([...items.keys(), ...before.items.keys()])) {
      const units = (items.get(item) ?? 0) - (before.items.get(item) ?? 0)
      amounts[units > 0 ? 'invoice' : 'credit_note'] += Math.abs(units) * priceOf(item)
      if (item !== 'shipping') this.unitsSold[item.product] += units
    }
    this.salesByDay[day] = (this.salesByDay[day] ?? 0) + worth - before.worth
    order.booked = { worth, items }
    return amounts
  }
}
