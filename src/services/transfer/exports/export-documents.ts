import { sumOf } from '../../../domain/core/shares'
import type { TaxShare } from '../../../domain/sales/documents'
import { reportedRegion } from '../../../domain/sales/places'
import { EXEMPTION_NAMES } from '../../../domain/sales/tax-treatment'
import type { Shop } from '../../core/shop'
import type { DocumentFilter, IssuedDocument } from '../../sales/books/document-schemas'
import { listDocuments } from '../../sales/books/get-documents'
import { type Columns, exportList, money } from './csv-export'

type Row = IssuedDocument & { share: TaxShare }

/** One for each tax rate, and one for what no rate applies to. */
function rowsOf(document: IssuedDocument): Row[] {
  const { taxes, total, tax, breakdown, exemption } = document
  if (breakdown) return breakdown.map((share) => ({ ...document, share }))
  const rest = {
    name: exemption ? EXEMPTION_NAMES[exemption] : '',
    percent: 0,
    net: total - tax - sumOf(taxes, ({ net }) => net),
    tax: tax - sumOf(taxes, (rate) => rate.tax),
  }
  const hasRest = taxes.length === 0 || rest.net !== 0 || rest.tax !== 0
  return [...taxes, ...(hasRest ? [rest] : [])].map((share) => ({
    ...document,
    share: { ...share, taxed: share.net, shopNet: share.net, shopTax: share.tax },
  }))
}

/** A credit note's amounts are negative here, so that a column adds up to the period's sales. */
function signed(
  amountOf: (share: TaxShare) => number,
  currencyOf = (row: Row): string => row.currency,
): Columns<Row>[string] {
  return (row) => money(row.type === 'invoice' ? amountOf(row.share) : 0 - amountOf(row.share), currencyOf(row))
}

const shopCurrency = (row: Row): string => row.inShopCurrency?.currency ?? row.currency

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
  'Taxed amount': signed(({ taxed }) => taxed),
  'Buyer VAT ID': ({ buyerVatId }) => buyerVatId,
  'Shop currency': shopCurrency,
  'Shop net': signed(({ shopNet }) => shopNet, shopCurrency),
  'Shop tax': signed(({ shopTax }) => shopTax, shopCurrency),
  'Shop total': signed(({ shopNet, shopTax }) => shopNet + shopTax, shopCurrency),
}

export function exportDocuments(shop: Shop, filter: DocumentFilter): Promise<ReadableStream<Uint8Array>> {
  return exportList((paging) => listDocuments(shop, { ...filter, ...paging }), rowsOf, COLUMNS)
}
