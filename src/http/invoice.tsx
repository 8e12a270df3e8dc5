import type { Child } from 'hono/jsx'
import { pdfNameOf } from '../domain/sales/documents'
import { storedLogo } from '../services/catalog/images/stored-logo'
import { documentLinks, type Reader } from '../services/sales/books/get-documents'
import { orderDocuments, type StoredDocument } from '../services/sales/books/stored-document'
import type { Order } from '../services/sales/orders/schemas'
import { DocumentList } from '../views/documents/document-list'
import { documentPdf, hasPdf } from '../views/documents/document-pdf'
import { documentSheet, documentView } from '../views/documents/document-sheet'
import { SheetPage } from '../views/documents/sheet-page'
import type { Language } from '../views/languages'
import { ProFormaPage } from '../views/shop/buying/invoice'
import { ViewContext } from '../views/view'
import { answerWithText } from './caching'
import type { Context } from './context'
import { downloadHeaders } from './download'
import { renderDocument } from './render'

/** An invoice or a credit note as it was issued, whoever asks and in whatever language. */
export async function renderIssued(
  c: Context,
  document: StoredDocument,
  reader: Reader,
  below?: Child,
): Promise<Response> {
  const { shop } = c.var
  const { paths } = shop
  const view = await documentView(document, shop.project, {
    settings: await shop.settings(),
    paths,
    url: new URL(c.req.url),
  })
  const sheet = documentSheet(document, view)
  const { orderId, content } = document
  const back = reader === 'staff' ? paths.admin('orders', orderId) : paths.to(`/orders/${orderId}`, reader)
  const pdfUrl = hasPdf(sheet, view) ? documentLinks(paths, document, reader).pdfUrl : undefined
  const page = (
    <ViewContext value={view}>
      <SheetPage sheet={sheet} logo={content.logo} back={back} pdfUrl={pdfUrl}>
        {below}
      </SheetPage>
    </ViewContext>
  )
  return answerWithText(c, `<!doctype html>${await page.toString()}`, 'text/html; charset=UTF-8')
}

export async function answerWithPdf(c: Context, document: StoredDocument, reader: Reader): Promise<Response> {
  const { shop } = c.var
  const pdf = await documentPdf(shop, document)
  if (!pdf) return c.redirect(documentLinks(shop.paths, document, reader).url, 303)
  return c.body(pdf as Uint8Array<ArrayBuffer>, 200, downloadHeaders('application/pdf', pdfNameOf(document)))
}

/** The order's first invoice, or else a pro forma in `language`. Only a buyer's copy of an order has its token. */
export async function renderInvoice(c: Context, order: Order, back: string, language: Language): Promise<Response> {
  const { db } = c.var.shop
  const logo = db.alongside(storedLogo())
  const documents = await db.read(orderDocuments(order.id))
  const invoice = documents.find(({ type }) => type === 'invoice')
  if (!invoice) return renderDocument(c, <ProFormaPage order={order} logo={await logo()} back={back} />, language)
  const reader = 'token' in order ? { token: c.req.query('token') } : 'staff'
  const later = documents.filter((document) => document !== invoice)
  return renderIssued(c, invoice, reader, <DocumentList documents={later} reader={reader} />)
}
