import { type Context, group } from '../../http/context'
import { anyShopper } from '../../http/customer-session'
import { answerWithPdf, renderIssued } from '../../http/invoice'
import { loadOwnDocument } from '../../services/sales/books/get-documents'

async function answer(c: Context, id: string, documentId: string, how: typeof answerWithPdf): Promise<Response> {
  const token = c.req.query('token')
  const document = await loadOwnDocument(c.var.shop, id, documentId, { token, customerId: c.var.customer?.id })
  return how(c, document, { token })
}

/** Under `/orders`. */
export const documents = group()
  .get('/:id/documents/:documentId', anyShopper, (c) =>
    answer(c, c.req.param('id'), c.req.param('documentId'), renderIssued),
  )
  .get('/:id/documents/:documentId/pdf', anyShopper, (c) =>
    answer(c, c.req.param('id'), c.req.param('documentId'), answerWithPdf),
  )
