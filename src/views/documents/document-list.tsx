import type { FC } from 'hono/jsx'
import { documentLinks, type Reader } from '../../services/sales/books/get-documents'
import type { StoredDocument } from '../../services/sales/books/stored-document'
import { useView } from '../view'
import { documentTitle } from './document-sheet'

export const DocumentList: FC<{ documents: StoredDocument[]; reader: Reader }> = ({ documents, reader }) => {
  const { t, paths, date, money } = useView()
  if (documents.length === 0) return null
  return (
    <section class="card document-list">
      <h2>{t.invoice.documents}</h2>
      <ul class="plain-list">
        {documents.map((document) => (
          <li>
            <a href={documentLinks(paths, document, reader).url}>{documentTitle(document, t)}</a>{' '}
            <span class="muted">{`${date(document.issuedAt)} · ${money(document.total, document.content.currency)}`}</span>
          </li>
        ))}
      </ul>
    </section>
  )
}
