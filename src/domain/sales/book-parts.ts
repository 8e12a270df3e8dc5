// The parts of an order that the books tell apart, and what each of them now comes to.
import type { Conversion } from '../core/currencies'
import { shareOf, splitByWeight, sumOf, toPercent } from '../core/shares'
import { goodwillOf, type Worth, worthOfLine, worthOfShipping } from './balance'
import { type Amounts, inShopCurrency, withLayers } from './book-amounts'
import { type Levied, type ShippingLevies, type Taxable, taxOn } from './charge-tax'
import type { Dispute } from './disputes'
import { type Rate, rateOf } from './levies'
import type { OrderRecords, SoldLine, Transfer } from './order-progress'
import { type Place, reportedRegion } from './places'
import type { TaxTotal } from './pricing'
import { soldPortions, soldRate, type TaxedLine } from './sold-tax'
import { EXEMPTION_NAMES, type TaxTreatment } from './tax-treatment'

const SALE_KINDS = ['line', 'shipping'] as const
const MONEY_KINDS = ['payment', 'refund', 'chargeback'] as const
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
export type Entry = Subject &
  Worth &
  Amounts & {
    name?: string
    /** In the shop's currency, if the order is in another. */
    own?: Amounts
  }

/** `allowance` is the share of goodwill refunds that has been taken off `total`. */
export type Part = Entry & { allowance?: number }

type Paid = Transfer & { method: string }

export type BookableOrder = Omit<OrderRecords, 'lines' | 'payments' | 'refunds'> & {
  lines: (SoldLine & TaxedLine & { name: string; productId: string })[]
  payments: (Paid & { disputes: Dispute[] })[]
  refunds: (OrderRecords['refunds'][number] & Paid)[]
  taxes: TaxTotal[]
  pricesIncludeTax?: boolean
  shippingLevies?: ShippingLevies | null
  taxTreatment?: TaxTreatment | null
  conversion?: Conversion | null
  shippingAddress: Place
  shippingMethodName: string
}

export function keyOf({ kind, lineId, taxName, taxPercent, country, region, method }: Subject): string {
  return JSON.stringify([kind, lineId, taxName, taxPercent, country, region, method])
}

export function isSale({ kind }: Subject): boolean {
  return kind === 'line' || kind === 'shipping'
}

/** A part before its amounts are final. */
type Draft = Part & { levies?: Levied[] }

/** Shipping that is taxed as its goods are is a part for each of their rates. */
function portionsOf(order: BookableOrder): (Worth & { levies: Levied[] })[] {
  const { total, tax } = worthOfShipping(order)
  const portions = soldPortions(order, total - tax)
  const netOf = (portion: Taxable): number => portion.base - (order.pricesIncludeTax ? taxOn(portion) : 0)
  const shared = (amount: number, weightOf: (portion: Taxable) => number): number[] =>
    portions.length === 1 ? [amount] : splitByWeight(amount, portions.map(weightOf))
  const [nets, taxes] = [shared(total - tax, netOf), shared(tax, taxOn)]
  return portions.map(({ levies }, index) => {
    const [net = 0, tax = 0] = [nets[index], taxes[index]]
    return { levies, units: net + tax > 0 ? 1 : 0, total: net + tax, tax }
  })
}

/** An order names a percentage after all the rates that have it, so one more of them changes the name. */
function isNamedAlike(one: Subject, other: Subject): boolean {
  const names = (other.taxName ?? '').split(', ')
  return (one.taxName ?? '').split(', ').some((name) => names.includes(name))
}

function goodsOf(order: BookableOrder, booked: Booked): Draft[] {
  const place = { country: order.shippingAddress.country, region: reportedRegion(order.shippingAddress) }
  const exemption = order.taxTreatment?.exemption
  const taxedAt = (rate: Rate | undefined): Omit<Subject, 'kind'> => ({
    ...place,
    taxName: rate?.name ?? (exemption ? EXEMPTION_NAMES[exemption] : ''),
    taxPercent: toPercent(rate?.millionths ?? 0),
  })
  const lines = order.lines.map(
    (line): Draft => ({
      kind: 'line',
      lineId: line.id,
      productId: line.productId,
      name: line.name,
      // A line that cost nothing is in none of the order's `taxes`.
      ...taxedAt(
        line.levies || order.taxes.some(({ percent }) => percent === line.taxPercent)
          ? soldRate(order, line)
          : undefined,
      ),
      ...worthOfLine(order, line),
      levies: line.levies ?? undefined,
    }),
  )
  const shipping = portionsOf(order).map(
    (portion): Draft => ({
      kind: 'shipping',
      name: order.shippingMethodName,
      ...taxedAt(rateOf(portion.levies)),
      ...portion,
    }),
  )
  const shipped = new Set(order.fulfillments.flatMap((parcel) => parcel.lines.map(({ lineId }) => lineId)))
  const earlier = Map.groupBy(booked.parts.filter(isSale), (part) => part.lineId)
  // What has shipped stays where it was taxed, whatever the address has become since.
  const inPlace = (part: Draft): Draft => {
    const alike = earlier.get(part.lineId)?.filter(({ taxPercent }) => taxPercent === part.taxPercent) ?? []
    const was = alike.find(({ taxName }) => taxName === part.taxName) ?? (alike.length === 1 ? alike[0] : undefined)
    if (!was) return part
    const hasShipped = part.lineId ? shipped.has(part.lineId) : shipped.size > 0
    const isSamePlace = was.country === part.country && was.region === part.region && isNamedAlike(was, part)
    return hasShipped || isSamePlace
      ? { ...part, country: was.country, region: was.region, taxName: was.taxName }
      : part
  }
  return [...lines, ...shipping].filter(({ units }) => units > 0).map(inPlace)
}

/** Goodwill stays on the parts that it was first spread over, so that a later change credits only what it changes. */
function lessGoodwill(goods: Draft[], goodwill: number, booked: Part[]): Draft[] {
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

/** What the books hold of an order. `isInvoiced` stays true even once everything has been credited. */
export type Booked = { isInvoiced: boolean; parts: Part[]; credits?: Credit[] }

/** A credit note in a further currency that no refund has paid yet. `own` is its total in the shop's currency. */
export type Credit = { total: number; own: number }

/** The sale as it now stands, whether or not it has been invoiced. */
export function salesOf(order: BookableOrder, booked: Booked): Part[] {
  const drafts = lessGoodwill(goodsOf(order, booked), goodwillOf(order), booked.parts)
  const earlier = new Map(booked.parts.map((part) => [keyOf(part), part]))
  const keptOf = (draft: Draft): Amounts | undefined => {
    const was = earlier.get(keyOf(draft))
    return was?.total === draft.total && was.tax === draft.tax ? was.own : undefined
  }
  const owns =
    order.conversion &&
    inShopCurrency(
      drafts.map((draft) => ({ ...draft, kept: keptOf(draft) })),
      order.conversion,
    )
  return drafts.map(({ levies, ...part }, index) => {
    const own = owns?.[index]
    return { ...part, ...withLayers(part, levies), ...(own && { own: withLayers(own, levies) }) }
  })
}
