// An order keeps what it has put in the books, part by part. After any change, the difference from what it should
// have there gives the new entries, so no operation has to know how it is booked.

import { sumOf } from '../core/shares'
import { balanceOf } from './balance'
import { amountsLess, isNothing, NO_AMOUNTS } from './book-amounts'
import { moneyInShopCurrency } from './book-money'
import {
  type BookableOrder,
  type Booked,
  type Credit,
  type Entry,
  type EntryKind,
  isSale,
  keyOf,
  type Part,
  salesOf,
} from './book-parts'
import type { OrderRecords, Transfer } from './order-progress'

export { type Booked, type Entry, type EntryKind, isSale }

function moneyOf({ payments, refunds }: BookableOrder): Part[] {
  const byMethod = (kind: EntryKind, transfers: { method: string; amount: number }[]): Part[] =>
    [...Map.groupBy(transfers, ({ method }) => method)].map(([method, group]) => {
      const total = sumOf(group, ({ amount }) => amount)
      return { kind, method, units: group.length, total, tax: 0 }
    })
  const hasMoved = ({ status, amount }: Transfer): boolean => status === 'succeeded' && amount > 0
  const lost = payments.flatMap(({ method, disputes }) =>
    disputes.filter(({ status }) => status === 'lost').map(({ amount }) => ({ method, amount })),
  )
  return [
    ...byMethod('payment', payments.filter(hasMoved)),
    ...byMethod('refund', refunds.filter(hasMoved)),
    ...byMethod('chargeback', lost),
  ]
}

/** An order becomes a sale at full payment or its first shipment, whichever is first. */
function isSold(order: OrderRecords): boolean {
  return order.fulfillments.length > 0 || (order.status !== 'canceled' && balanceOf(order) <= 0)
}

export const NOTHING_BOOKED: Booked = { isInvoiced: false, parts: [] }

function difference(before: Part[], after: Part[]): Entry[] {
  const earlier = new Map(before.map((part) => [keyOf(part), part]))
  const kept = new Set(after.map(keyOf))
  const gone = before
    .filter((part) => !kept.has(keyOf(part)))
    .map(({ layers: _, own, ...part }): Part => ({ ...part, units: 0, ...NO_AMOUNTS, ...(own && { own: NO_AMOUNTS }) }))
  return [...after, ...gone]
    .map(({ allowance: _, ...part }): Entry => {
      const was = earlier.get(keyOf(part))
      const own = part.own && { own: amountsLess(part.own, was?.own ?? NO_AMOUNTS) }
      return { ...part, units: part.units - (was?.units ?? 0), ...amountsLess(part, was ?? NO_AMOUNTS), ...own }
    })
    .filter((entry) => entry.units !== 0 || !isNothing(entry) || !isNothing(entry.own ?? NO_AMOUNTS))
}

export type Posting = { booked: Booked; invoiced: Entry[]; credited: Entry[]; money: Entry[] }

/**
 * Units that are added make an invoice, and units that go a credit note. A mere change of price joins whichever
 * there is, so that a cent of rounding gets no document of its own.
 */
function sortForDocuments(sales: Entry[]): Pick<Posting, 'invoiced' | 'credited'> {
  const totalOf = (entries: Entry[]): number => sumOf(entries, ({ total }) => total)
  const added = sales.filter(({ units }) => units > 0)
  const removed = sales.filter(({ units }) => units < 0)
  const repriced = sales.filter(({ units }) => units === 0)
  const [asInvoice, asCredit] = [
    [...added, ...repriced],
    [...removed, ...repriced],
  ]
  const fitsInvoice = added.length > 0 && totalOf(asInvoice) >= 0
  const fitsCredit = removed.length > 0 && totalOf(asCredit) <= 0
  const isInvoiced = fitsInvoice === fitsCredit ? totalOf(repriced) > 0 : fitsInvoice
  return isInvoiced ? { invoiced: asInvoice, credited: removed } : { invoiced: added, credited: asCredit }
}

function creditOf(credited: Entry[]): Credit[] {
  const total = 0 - sumOf(credited, (entry) => entry.total)
  return total > 0 ? [{ total, own: 0 - sumOf(credited, ({ own }) => own?.total ?? 0) }] : []
}

/** The entries that bring the books up to date with an order. */
export function post(order: BookableOrder, before: Booked): Posting {
  const isInvoiced = before.isInvoiced || isSold(order)
  const sales = isInvoiced ? salesOf(order, before) : []
  const documents = sortForDocuments(difference(before.parts.filter(isSale), sales))
  const unpaid = [...(before.credits ?? []), ...creditOf(documents.credited)]
  const { money, credits } = order.conversion
    ? moneyInShopCurrency(moneyOf(order), sales, { ...before, credits: unpaid }, order.conversion)
    : { money: moneyOf(order), credits: [] }
  return {
    booked: { isInvoiced, parts: [...sales, ...money], ...(credits.length > 0 && { credits }) },
    ...documents,
    money: difference(
      before.parts.filter((part) => !isSale(part)),
      money,
    ),
  }
}
