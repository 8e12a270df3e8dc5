import { allow } from '../../http/access'
import { group } from '../../http/context'
import { downloadHeaders } from '../../http/download'
import { answerWithPdf, renderIssued } from '../../http/invoice'
import { validQuery } from '../../http/query'
import { documentFilter, documentQuery } from '../../services/sales/books/document-schemas'
import { listDocuments, loadDocument } from '../../services/sales/books/get-documents'
import { exportDocuments } from '../../services/transfer/exports/export-documents'
import { CSV_TYPE } from '../../services/transfer/exports/exports'
import { DocumentsPage } from '../../views/admin/documents'
import { validListQuery } from './handlers'

export const documents = group()
  .get('/', allow('orders:read'), validListQuery(documentQuery), async (c) => {
    const page = await listDocuments(c.var.shop, c.req.valid('query'))
    return c.render(<DocumentsPage page={page} />, { title: 'Invoices and credit notes' })
  })
  .get('/documents.csv', allow('orders:read'), validQuery(documentFilter), async (c) =>
    c.body(await exportDocuments(c.var.shop, c.req.valid('query')), 200, downloadHeaders(CSV_TYPE, 'documents.csv')),
  )
  .get('/:id', allow('orders:read'), async (c) =>
    renderIssued(c, await loadDocument(c.var.shop, c.req.param('id')), 'staff'),
  )
  .get('/:id/pdf', allow('orders:read'), async (c) =>
    answerWithPdf(c, await loadDocument(c.var.shop, c.req.param('id')), 'staff'),
  )
