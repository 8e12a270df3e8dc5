// Reports read running sums rather than entries, so that a period costs two look-ups however much was sold in it.
import { type Entry, isSale } from './books'

/**
 * | Kind | Key | `count` |
 * | `sales` | empty | Orders, on the day of their first invoice |
 * | `credits` | empty | Credit notes. They are part of `sales` too |
 * | `product` | its id | Units |
 * | `shipping` | empty | Orders that paid for it |
 * | `tax` | JSON of country, region, name and percent | Nothing |
 * | `payment`, `refund`, `chargeback` | the method | Transfers |
 */
export type SumKind = 'sales' | 'credits' | 'product' | 'shipping' | 'tax' | 'payment' | 'refund' | 'chargeback'

export type SumChange = {
  kind: SumKind
  key: string
  day: string
  name: string
  count: number
  net: number
  tax: number
}

/** Sums are in the shop's currency. */
export function sumChangesOf(entry: Entry, day: string): SumChange[] {
  const { kind, units, country, region = null, taxName, taxPercent } = entry
  const { total, tax, layers } = entry.own ?? entry
  const amounts = { day, name: '', net: total - tax, tax }
  const own: SumChange =
    kind === 'line'
      ? { ...amounts, kind: 'product', key: entry.productId ?? '', name: entry.name ?? '', count: units }
      : { ...amounts, kind, key: entry.method ?? '', count: units }
  if (!isSale(entry)) return [own]
  return [
    own,
    { ...amounts, kind: 'sales', key: '', count: 0 },
    ...(layers ?? [{ ...amounts, name: taxName, percent: taxPercent }]).map(
      ({ name, percent, net, tax }): SumChange => {
        return { ...amounts, net, tax, kind: 'tax', key: JSON.stringify([country, region, name, percent]), count: 0 }
      },
    ),
  ]
}

/** One change for each sum and day. */
export function mergeSumChanges(changes: SumChange[]): SumChange[] {
  const merged = new Map<string, SumChange>()
  for (const change of changes) {
    const id = `${change.kind} ${change.day} ${change.key}`
    const { count = 0, net = 0, tax = 0 } = merged.get(id) ?? {}
    merged.set(id, { ...change, count: count + change.count, net: net + change.net, tax: tax + change.tax })
  }
  return [...merged.values()]
}
