// An order keeps what it has put in the books, part by part. After any change, the difference from what it should
// have there gives the new entries, so no operation has to know how it is booked.
import { shareOf, splitByWeight, sumOf } from '../core/shares'
import { balanceOf, goodwillOf, type Worth, worthOfLine, worthOfShipping } from './balance'
import type { Dispute } from './disputes'
import type { OrderRecords, SoldLine, Transfer } from './order-progress'
import { type Place, reportedRegion } from './places'
import type { TaxTotal } from './pricing'

export const SALE_KINDS = ['line', 'shipping'] as const
export const MONEY_KINDS = ['payment', 'refund', 'chargeback'] as const
export type EntryKind = (typeof SALE_KINDS | typeof MONEY_KINDS)[number]

/** What tells one part of an order from another. */
export type Subject = {
  kind: EntryKind
  lineId?: string
  productId?: string
  taxName?: string
  taxPercent?: number
  country?: string
  region?: string | null
  /** Of a payment, a refund or a chargeback. */
  method?: string
}

/** An entry is a change in a part, and so has signs. For money, `units` counts transfers. */
export type Entry = Subject & Worth & { name?: string }

/** `allowance` is the share of goodwill refunds that has been taken off `total`. */
export type Part = Entry & { allowance?: number }

type Paid = Transfer & { method: string }

export type BookableOrder = Omit<OrderRecords, 'lines' | 'payments' | 'refunds'> & {
  lines: (SoldLine & { name: string; productId: string; taxPercent: number })[]
  payments: (Paid & { disputes: Dispute[] })[]
  refunds: (OrderRecords['refunds'][number] & Paid)[]
  taxes: TaxTotal[]
  shippingAddress: Place
  shippingMethodName: string
}

function keyOf({ kind, lineId, taxName, taxPercent, country, region, method }: Subject): string {
  return JSON.stringify([kind, lineId, taxName, taxPercent, country, region, method])
}

export function isSale({ kind }: Subject): boolean {
  return kind === 'line' || kind === 'shipping'
}

/** An order stores no rate for its shipping: it is the one that was charged on more than the lines. */
export function shippingRateOf({
  taxes,
  lines,
}: {
  taxes: TaxTotal[]
  lines: { taxPercent: number; total: number }[]
}): TaxTotal | undefined {
  return taxes.find(
    ({ percent, net, tax }) => net + tax > sumOf(lines, (line) => (line.taxPercent === percent ? line.total : 0)),
  )
}

function goodsOf(order: BookableOrder, booked: Booked): Part[] {
  const place = { country: order.shippingAddress.country, region: reportedRegion(order.shippingAddress) }
  const taxedAt = (rate: TaxTotal | undefined): Omit<Subject, 'kind'> => ({
    ...place,
    taxName: rate?.name ?? '',
    taxPercent: rate?.percent ?? 0,
  })
  const lines = order.lines.map(
    (line): Part => ({
      kind: 'line',
      lineId: line.id,
      productId: line.productId,
      name: line.name,
      ...taxedAt(order.taxes.find(({ percent }) => percent === line.taxPercent)),
      ...worthOfLine(order, line),
    }),
  )
  const shipping: Part = {
    kind: 'shipping',
    name: order.shippingMethodName,
    ...taxedAt(shippingRateOf(order)),
    ...worthOfShipping(order),
  }
  const shipped = new Set(order.fulfillments.flatMap((parcel) => parcel.lines.map(({ lineId }) => lineId)))
  const earlier = new Map(booked.parts.filter(isSale).map((part) => [part.lineId, part]))
  // What has shipped stays where it was taxed, whatever the address has become since.
  const inPlace = (part: Part): Part => {
    const was = earlier.get(part.lineId)
    if (!was || was.taxPercent !== part.taxPercent) return part
    const hasShipped = part.lineId ? shipped.has(part.lineId) : shipped.size > 0
    const isSamePlace = was.country === part.country && was.region === part.region
    return hasShipped || isSamePlace
      ? { ...part, country: was.country, region: was.region, taxName: was.taxName }
      : part
  }
  return [...lines, shipping].filter(({ units }) => units > 0).map(inPlace)
}

/** Goodwill stays on the parts that it was first spread over, so that a later change credits only what it changes. */
function lessGoodwill(goods: Part[], goodwill: number, booked: Part[]): Part[] {
  const earlier = new Map(booked.map((part) => [keyOf(part), part.allowance ?? 0]))
  const kept = goods.map((part) => Math.min(earlier.get(keyOf(part)) ?? 0, part.total))
  const change =
    Math.min(
      goodwill,
      sumOf(goods, ({ total }) => total),
    ) - sumOf(kept, Number)
  const room = change > 0 ? goods.map(({ total }, index) => total - (kept[index] ?? 0)) : kept
  const shares = splitByWeight(Math.abs(change), room)
  return goods.map((part, index) => {
    const allowance = (kept[index] ?? 0) + Math.sign(change) * (shares[index] ?? 0)
    if (allowance === 0) return part
    return {
      ...part,
      allowance,
      total: part.total - allowance,
      tax: part.tax - shareOf(part.tax, allowance, part.total),
    }
  })
}

function moneyOf({ payments, refunds }: BookableOrder): Part[] {
  const byMethod = (kind: EntryKind, transfers: { method: string; amount: number }[]): Part[] =>
    [...Map.groupBy(transfers, ({ method }) => method)].map(([method, group]) => ({
      kind,
      method,
      units: group.length,
      total: sumOf(group, ({ amount }) => amount),
      tax: 0,
    }))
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

/** What the books hold of an order. `isInvoiced` stays true even once everything has been credited. */
export type Booked = { isInvoiced: boolean; parts: Part[] }

export const NOTHING_BOOKED: Booked = { isInvoiced: false, parts: [] }

/** The sale as it now stands, whether or not it has been invoiced. */
export function salesOf(order: BookableOrder, booked: Booked): Part[] {
  return lessGoodwill(goodsOf(order, booked), goodwillOf(order), booked.parts)
}

function difference(before: Part[], after: Part[]): Entry[] {
  const earlier = new Map(before.map((part) => [keyOf(part), part]))
  const kept = new Set(after.map(keyOf))
  const gone = before.filter((part) => !kept.has(keyOf(part))).map((part) => ({ ...part, units: 0, total: 0, tax: 0 }))
  return [...after, ...gone]
    .map(({ allowance: _, ...part }) => {
      const { units = 0, total = 0, tax = 0 } = earlier.get(keyOf(part)) ?? {}
      return { ...part, units: part.units - units, total: part.total - total, tax: part.tax - tax }
    })
    .filter(({ units, total, tax }) => units !== 0 || total !== 0 || tax !== 0)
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

/** The entries that bring the books up to date with an order. */
export function post(order: BookableOrder, before: Booked): Posting {
  const isInvoiced = before.isInvoiced || isSold(order)
  const parts = [...(isInvoiced ? salesOf(order, before) : []), ...moneyOf(order)]
  const entries = difference(before.parts, parts)
  return {
    booked: { isInvoiced, parts },
    ...sortForDocuments(entries.filter(isSale)),
    money: entries.filter((entry) => !isSale(entry)),
  }
}
