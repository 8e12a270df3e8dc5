import type { Shop } from '../../core/shop'
import type { DocumentFilter, IssuedDocument } from '../../sales/books/document-schemas'
import { listDocuments } from '../../sales/books/get-documents'
import { type Columns, exportList, money } from './csv-export'

/** A credit note's amounts are negative here, so that a column adds up to the period's sales. */
function signed(amountOf: (document: IssuedDocument) => number): Columns<IssuedDocument>[string] {
  return (document) =>
    money(document.type === 'invoice' ? amountOf(document) : 0 - amountOf(document), document.currency)
}

const COLUMNS: Columns<IssuedDocument> = {
  Type: ({ type }) => type,
  Number: ({ number }) => String(number),
  Date: ({ day }) => day,
  Order: ({ orderNumber }) => String(orderNumber),
  Corrects: ({ corrects }) => corrects.join(' '),
  Buyer: ({ buyer }) => buyer.name,
  Country: ({ buyer }) => buyer.country,
  Currency: ({ currency }) => currency,
  Net: signed(({ total, tax }) => total - tax),
  Tax: signed(({ tax }) => tax),
  Total: signed(({ total }) => total),
}

export function exportDocuments(shop: Shop, filter: DocumentFilter): Promise<ReadableStream<Uint8Array>> {
  return exportList(
    (paging) => listDocuments(shop, { ...filter, ...paging }),
    (document) => [document],
    COLUMNS,
  )
}
