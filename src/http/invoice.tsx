import { pdfNameOf } from '../domain/sales/documents'
import { requireNotImported } from '../domain/sales/imported-orders'
import { standingInvoice } from '../domain/sales/standing-invoice'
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
  ofOrder?: StoredDocument[],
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
  const others = (ofOrder ?? (await shop.db.read(orderDocuments(orderId)))).filter(({ id }) => id !== document.id)
  const corrections = others.filter(
    (other) => document.type === 'invoice' && other.content.corrects.includes(document.number),
  )
  const notice =
    corrections.length > 0 ? view.t.invoice.correctedBy(corrections.map(({ number }) => number).join(', ')) : undefined
  const page = (
    <ViewContext value={view}>
      <SheetPage sheet={sheet} logo={content.logo} back={back} pdfUrl={pdfUrl} notice={notice}>
        <DocumentList documents={others} reader={reader} />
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

/** The invoice that stands, or else a pro forma in `language`. Only a buyer's copy of an order has its token. */
export async function renderInvoice(c: Context, order: Order, back: string, language: Language): Promise<Response> {
  requireNotImported(order)
  const { db } = c.var.shop
  const logo = db.alongside(storedLogo())
  const documents = await db.read(orderDocuments(order.id))
  const invoice = standingInvoice(documents)
  if (!invoice) return renderDocument(c, <ProFormaPage order={order} logo={await logo()} back={back} />, language)
  const reader = 'token' in order ? { token: c.req.query('token') } : 'staff'
  return renderIssued(c, invoice, reader, documents)
}
