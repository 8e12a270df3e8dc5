// An order from another platform is a record of the past. It is closed, has no payments and is in no book.
import { refused } from '../core/errors'

/** The shop's own orders count up from 1001. Imported ones are below zero, in the order of their old numbers. */
const IMPORTED_BASE = -2_000_000_000

type Shown = { number: number; imported?: { name: string } | null }

/** Where another order has this number, or the old one is too long, one below all others is taken instead. */
export function preferredNumber(oldNumber: number): number | undefined {
  return oldNumber < -IMPORTED_BASE ? IMPORTED_BASE + oldNumber : undefined
}

export function numberBelow(lowest: number): number {
  return Math.min(lowest, IMPORTED_BASE) - 1
}

/** The number that the buyer knows, such as EU1001. Each language puts its own sign before it. */
export function shownNumber(order: Shown): number | string {
  return order.imported?.name.replace(/^#/, '') ?? order.number
}

export function requireNotImported<Order extends { number: number }>(order: Order): Order {
  if (order.number >= 0) return order
  throw refused(
    'order_imported',
    'This order was imported from another platform as history. It cannot be changed, and has no invoice here.',
  )
}
