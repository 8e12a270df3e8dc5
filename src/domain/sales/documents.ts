// What an invoice or a credit note says. It is stored when the document is issued, and never changes.

import type { Address } from '../core/address'
import { sumOf } from '../core/shares'
import { type Amounts, addedByRate } from './book-amounts'
import type { Entry } from './books'
import type { TaxTotal } from './pricing'
import { EXEMPTION_NAMES, EXEMPTIONS, type Exemption } from './tax-treatment'

export const DOCUMENT_TYPES = ['invoice', 'credit_note'] as const
export type DocumentType = (typeof DOCUMENT_TYPES)[number]

/** Amounts are positive where they go the document's way. A quantity of 0 is a change of price alone. */
export type DocumentLine = {
  kind: 'line' | 'shipping'
  lineId: string | null
  name: string
  sku: string | null
  quantity: number
  /** Before any discount, with tax where the document's prices include it. */
  unitPrice: number | null
  taxPercent: number
  tax: number
  total: number
}

export type DocumentContent = {
  seller: { name: string; address: string; taxId: string; email: string | null }
  logo: { url: string; width: number; height: number } | null
  /** Only a name and a billing address, which are what stays when a person's data is erased. */
  buyer: Omit<Address, 'phone'>
  /** Where its tax is due, such as `DE` or `US-NY`. A billing address may be elsewhere. */
  taxedIn: string[]
  /** For a credit note, the numbers of the order's invoices. */
  corrects: number[]
  /** What it was issued for, as `causesOf` gives it. */
  causes: string[]
  /** For an invoice that was not yet paid. */
  paymentInstructions: string | null
  currency: string
  pricesIncludeTax: boolean
  language: string | null
  locale: string
  timeZone: string
  lines: DocumentLine[]
  taxes: TaxTotal[]
  tax: number
  total: number
  /** Why some of it carries no tax. */
  exemption?: Exemption
  /** Goods that a shop in the EU sent out of it without tax. */
  isExport?: true
  buyerVatId?: string
  /** Only where taxes are layered or the currency is not the shop's. Otherwise `taxes` says it all. */
  breakdown?: TaxShare[]
  inShopCurrency?: { currency: string; rate: number; tax: number; total: number }
}

/** `taxed` is what a rate was charged on. `net` counts each amount under its first layer only, and so adds up. */
export type TaxShare = {
  name: string
  percent: number
  taxed: number
  net: number
  tax: number
  shopNet: number
  shopTax: number
}

/** What a line comes to on the basis of the document's prices. */
export function chargeOf({ total, tax }: { total: number; tax: number }, pricesIncludeTax: boolean): number {
  return pricesIncludeTax ? total : total - tax
}

export function discountOn(line: DocumentLine, pricesIncludeTax: boolean): number {
  const { unitPrice, quantity } = line
  return unitPrice === null || quantity === 0 ? 0 : unitPrice * quantity - chargeOf(line, pricesIncludeTax)
}

export const CANCELLATION = 'cancellation'

type Happenings = { status: string; fulfillments: { id: string }[]; refunds: { id: string; status: string }[] }

/** The ids of the shipments and refunds that a change made or undid, and `CANCELLATION` if it canceled the order. */
export function causesOf(before: Happenings | undefined, after: Happenings): string[] {
  const standing = (order: Happenings | undefined): Set<string> =>
    new Set([
      ...(order?.fulfillments ?? []).map(({ id }) => id),
      ...(order?.refunds ?? []).filter(({ status }) => status !== 'failed').map(({ id }) => id),
      ...(order?.status === 'canceled' ? [CANCELLATION] : []),
    ])
  return [...standing(after).symmetricDifference(standing(before))]
}

/** Such as `credit-note-12.pdf`. */
export function pdfNameOf({ type, number }: { type: DocumentType; number: number }): string {
  return `${type.replace('_', '-')}-${number}.pdf`
}

type Listed = { id: string; sku: string | null; unitPrice: number }

function layersOf({ taxName = '', taxPercent = 0 }: Entry, { total, tax, layers }: Amounts): TaxTotal[] {
  return layers ?? [{ name: taxName, percent: taxPercent, net: total - tax, tax }]
}

function breakdownOf(entries: Entry[], signed: (amount: number) => number): TaxShare[] {
  const shares = entries.flatMap((entry) => {
    const own = entry.own ?? entry
    return layersOf(entry, entry).map(({ name, percent, net, tax }, index) => ({
      name,
      percent,
      taxed: net,
      net: index === 0 ? entry.total - entry.tax : 0,
      tax,
      shopNet: index === 0 ? own.total - own.tax : 0,
      shopTax: layersOf(entry, own)[index]?.tax ?? 0,
    }))
  })
  return [...Map.groupBy(shares, ({ name, percent }) => `${percent} ${name}`).values()].map((group) => {
    const sum = (field: Exclude<keyof TaxShare, 'name'>): number => signed(sumOf(group, (share) => share[field]))
    const amounts = {
      taxed: sum('taxed'),
      net: sum('net'),
      tax: sum('tax'),
      shopNet: sum('shopNet'),
      shopTax: sum('shopTax'),
    }
    return { ...(group[0] as TaxShare), ...amounts }
  })
}

export function documentAmounts(
  type: DocumentType,
  entries: Entry[],
  orderLines: Listed[],
): Pick<DocumentContent, 'lines' | 'taxes' | 'tax' | 'total' | 'exemption' | 'breakdown'> {
  const signed = (amount: number): number => (type === 'invoice' ? amount : 0 - amount)
  const listed = new Map(orderLines.map((line) => [line.id, line]))
  const lines = entries.map((entry): DocumentLine => {
    const line = listed.get(entry.lineId ?? '')
    return {
      kind: entry.kind === 'shipping' ? 'shipping' : 'line',
      lineId: entry.lineId ?? null,
      name: entry.name ?? '',
      sku: line?.sku ?? null,
      quantity: signed(entry.units),
      unitPrice: line?.unitPrice ?? null,
      taxPercent: entry.taxPercent ?? 0,
      tax: signed(entry.tax),
      total: signed(entry.total),
    }
  })
  const exemptionOf = ({ taxName, taxPercent }: Entry): Exemption | undefined =>
    EXEMPTIONS.find((exemption) => taxPercent === 0 && taxName === EXEMPTION_NAMES[exemption])
  const taxed = entries.filter((entry) => entry.taxName && !exemptionOf(entry))
  const taxes = addedByRate(taxed.flatMap((entry) => layersOf(entry, entry)))
    .map((share) => ({ ...share, net: signed(share.net), tax: signed(share.tax) }))
    .sort((a, b) => (a.layer ?? 1) - (b.layer ?? 1))
  const exemption = entries.map(exemptionOf).find(Boolean)
  return {
    lines,
    taxes,
    tax: sumOf(lines, ({ tax }) => tax),
    total: sumOf(lines, ({ total }) => total),
    ...(exemption && { exemption }),
    ...(entries.some(({ layers, own }) => layers || own) && { breakdown: breakdownOf(entries, signed) }),
  }
}
