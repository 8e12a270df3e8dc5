// A document is worded once, as a sheet, so that its page and its PDF cannot say different things.
import type { DocumentContent } from '../../domain/sales/documents'
import type { TaxTotal } from '../../domain/sales/pricing'
import type { View } from '../view'

/** The first column is text, and the others are figures. */
export type Grid = { caption: string; head: string[]; rows: string[][] }

export type Sum = [label: string, amount: string]

export type Sheet = {
  title: string
  facts: string[]
  seller: { name: string; lines: string[] }
  parties: { heading: string; lines: string[] }[]
  items: Grid
  /** The last is the total. */
  sums: Sum[]
  taxes: Grid | undefined
  notes: string[]
}

export function textsOf({ title, facts, seller, parties, items, sums, taxes, notes }: Sheet): string[] {
  const grids = [items, taxes].flatMap((grid) => (grid ? [grid.head, ...grid.rows] : []))
  const addresses = parties.flatMap(({ heading, lines }) => [heading, ...lines])
  return [title, ...facts, seller.name, ...seller.lines, ...addresses, ...grids.flat(), ...sums.flat(), ...notes]
}

export function sellerOf({ name, address, email, taxId }: DocumentContent['seller'], { t }: View): Sheet['seller'] {
  const lines = [address, email, taxId && `${t.invoice.taxId}: ${taxId}`]
  return { name, lines: lines.filter((line): line is string => Boolean(line)) }
}

export function itemName({ name, sku }: { name: string; sku: string | null }): string {
  return sku ? `${name} (${sku})` : name
}

export function taxGrid(taxes: TaxTotal[], currency: string, { t, money, number }: View): Grid | undefined {
  if (taxes.length === 0) return undefined
  const words = t.invoice
  return {
    caption: words.taxByRate,
    head: [words.taxByRate, words.rate, words.net, words.tax],
    rows: taxes.map(({ name, percent, net, tax }) => [
      name,
      `${number(percent)}%`,
      money(net, currency),
      money(tax, currency),
    ]),
  }
}

export function vatIdLines(vatId: string | null | undefined, { t }: View): string[] {
  return vatId ? [`${t.taxes.vatId}: ${vatId}`] : []
}
