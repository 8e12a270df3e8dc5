import { type SQL, sql } from 'drizzle-orm'
import { param, type Statement, template } from '../../../db/statement'
import { sumOf } from '../../../domain/core/shares'
import { amountDue } from '../../../domain/sales/balance'
import type { Entry } from '../../../domain/sales/books'
import { NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { causesOf, type DocumentContent, type DocumentType, documentAmounts } from '../../../domain/sales/documents'
import { leavesEu } from '../../../domain/sales/exports'
import { manualPaymentIn } from '../../../domain/sales/manual-payment'
import type { Settings } from '../../core/settings/schemas'
import type { StoredOrder } from '../orders/stored-order'

/** The later one counts. A line that was removed or given another price is credited as it was. */
function listedLines(type: DocumentType, before: StoredOrder | undefined, order: StoredOrder): StoredOrder['lines'] {
  const earlier = before?.lines ?? []
  return type === 'invoice' ? [...earlier, ...order.lines] : [...order.lines, ...earlier]
}

/** The logo, and a credit note's buyer and the numbers that it corrects, are left for the database to fill in. */
export function documentContent(
  { order, before }: { order: StoredOrder; before: StoredOrder | undefined },
  type: DocumentType,
  entries: Entry[],
  settings: Settings,
): DocumentContent {
  const { name, address, taxId, email, locale, timeZone } = settings
  const { phone: _, ...buyer } = order.billingAddress ?? order.shippingAddress
  const { currency, pricesIncludeTax, language, conversion, taxTreatment } = order
  const isUnpaid = type === 'invoice' && order.paymentMethod === 'manual' && amountDue(order) > 0
  const amounts = documentAmounts(type, entries, listedLines(type, before, order))
  const { breakdown = [] } = amounts
  const tax = sumOf(breakdown, ({ shopTax }) => shopTax)
  const total = tax + sumOf(breakdown, ({ shopNet }) => shopNet)
  const isShipped = !order.pickup && order.shippingMethodId !== NO_SHIPPING
  const isExport = isShipped && amounts.tax === 0 && leavesEu(settings.country, order.shippingAddress)
  return {
    seller: { name, address, taxId, email },
    logo: null,
    buyer,
    taxedIn: [...new Set(entries.map(({ country, region }) => [country, region].filter(Boolean).join('-')))],
    corrects: [],
    causes: causesOf(before, order),
    paymentInstructions: (isUnpaid && manualPaymentIn(settings, language).paymentInstructions) || null,
    currency,
    pricesIncludeTax,
    language,
    locale,
    timeZone,
    ...amounts,
    ...(isExport && { isExport }),
    ...(taxTreatment?.vatId && taxTreatment.vatCheck?.status !== 'invalid' && { buyerVatId: taxTreatment.vatId }),
    ...(conversion && { inShopCurrency: { currency: conversion.from, rate: conversion.rate, tax, total } }),
  }
}

export type NewDocument = {
  id: string
  orderId: string
  type: DocumentType
  issuedAt: number
  day: string
  content: DocumentContent
  /** The next in its series, unless the order has one reserved. */
  number: number | null
}

/** A credit note is addressed as the latest invoice for its first line was. */
const ofCorrected = (expression: string): SQL => sql`SELECT ${sql.raw(expression)} FROM documents
  WHERE order_id = ${param('orderId')} AND +type = 'invoice' AND ${param('type')} = 'credit_note'
    AND EXISTS (SELECT 1 FROM json_each(content, '$.lines') WHERE value ->> 'lineId' IS ${param('lineId')})
  ORDER BY +number DESC LIMIT 1`

/** An erasure takes the VAT id from the order, and leaves it on the invoice. */
const VAT_ID_PATCH = `json_object('buyerVatId', content ->> 'buyerVatId')`

type Row = Omit<NewDocument, 'content'> & { total: number; content: string; buyer: string; lineId: string | null }

const insert = template<Row>(
  () => sql`INSERT INTO documents (id, order_id, type, number, issued_at, day, total, content)
    VALUES (${param('id')}, ${param('orderId')}, ${param('type')},
      coalesce(${param('number')}, 1 + max(
        coalesce((SELECT max(number) FROM documents WHERE type = ${param('type')}), 0),
        iif(${param('type')} = 'invoice',
          coalesce((SELECT max(number) FROM orders INDEXED BY orders_before_books WHERE predates_books), 0), 0))),
      ${param('issuedAt')}, ${param('day')}, ${param('total')},
      json_set(json_patch(${param('content')}, coalesce((${ofCorrected(VAT_ID_PATCH)}), '{}')),
        '$.logo', json((SELECT json_object('url', url, 'width', width, 'height', height) FROM logo)),
        '$.buyer', json(coalesce((${ofCorrected(`content -> 'buyer'`)}), ${param('buyer')})),
        '$.corrects', json((SELECT json_group_array(number) FROM documents
          WHERE order_id = ${param('orderId')} AND +type = 'invoice' AND ${param('type')} = 'credit_note'))))`,
)

/** The number is taken inside the batch, so a change that is rolled back leaves no gap. */
export function issueDocument(document: NewDocument): Statement {
  const { content } = document
  return insert({
    ...document,
    total: content.total,
    content: JSON.stringify(content),
    buyer: JSON.stringify(content.buyer),
    lineId: content.lines[0]?.lineId ?? null,
  })
}
