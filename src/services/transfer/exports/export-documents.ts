import { sumOf } from '../../../domain/core/shares'
import { reportedRegion } from '../../../domain/sales/places'
import type { Shop } from '../../core/shop'
import type { DocumentFilter, IssuedDocument } from '../../sales/books/document-schemas'
import { listDocuments } from '../../sales/books/get-documents'
import { type Columns, exportList, money } from './csv-export'

type Share = { name: string; percent: number; net: number; tax: number }
type Row = IssuedDocument & { share: Share }

/** One for each tax rate, and one for what no rate applies to. */
function rowsOf(document: IssuedDocument): Row[] {
  const { taxes, total, tax } = document
  const rest = {
    name: '',
    percent: 0,
    net: total - tax - sumOf(taxes, ({ net }) => net),
    tax: tax - sumOf(taxes, (rate) => rate.tax),
  }
  const hasRest = taxes.length === 0 || rest.net !== 0 || rest.tax !== 0
  return [...taxes, ...(hasRest ? [rest] : [])].map((share) => ({ ...document, share }))
}

/** A credit note's amounts are negative here, so that a column adds up to the period's sales. */
function signed(amountOf: (share: Share) => number): Columns<Row>[string] {
  return ({ type, share, currency }) => money(type === 'invoice' ? amountOf(share) : 0 - amountOf(share), currency)
}

const COLUMNS: Columns<Row> = {
  Type: ({ type }) => type,
  Number: ({ number }) => String(number),
  Date: ({ day }) => day,
  Order: ({ orderNumber }) => String(orderNumber),
  Corrects: ({ corrects }) => corrects.join(' '),
  Buyer: ({ buyer }) => buyer.name,
  Country: ({ buyer }) => buyer.country,
  Region: ({ buyer }) => reportedRegion(buyer) ?? buyer.region,
  'Taxed in': ({ taxedIn }) => taxedIn.join(' '),
  'Tax name': ({ share }) => share.name,
  'Tax percent': ({ share }) => ({ number: String(share.percent) }),
  Currency: ({ currency }) => currency,
  Net: signed(({ net }) => net),
  Tax: signed(({ tax }) => tax),
  Total: signed(({ net, tax }) => net + tax),
}

export function exportDocuments(shop: Shop, filter: DocumentFilter): Promise<ReadableStream<Uint8Array>> {
  return exportList((paging) => listDocuments(shop, { ...filter, ...paging }), rowsOf, COLUMNS)
}
