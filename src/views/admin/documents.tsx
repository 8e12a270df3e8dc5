import type { FC } from 'hono/jsx'
import { DOCUMENT_TYPES } from '../../domain/sales/documents'
import type { Page } from '../../services/core/paging'
import type { IssuedDocument } from '../../services/sales/books/document-schemas'
import { documentLinks } from '../../services/sales/books/get-documents'
import type { StoredDocument } from '../../services/sales/books/stored-document'
import type { Order } from '../../services/sales/orders/schemas'
import { documentTitle } from '../documents/document-sheet'
import { useView } from '../view'
import { LinkButton } from './kit/actions'
import { choicesOf } from './kit/fields'
import { Filter, FilterBar, NoMatches, Pager, useQuery } from './kit/list-controls'
import { Facts, PageHeader, Panel } from './kit/page'
import { Table } from './kit/table'
import { handedOver } from './orders/parts'

const PdfLink: FC<{ href: string; title: string }> = ({ href, title }) => (
  <a href={href} aria-label={`${title} as PDF`}>
    PDF
  </a>
)

export const DocumentsPage: FC<{ page: Page<IssuedDocument> }> = ({ page }) => {
  const { t, paths, money } = useView()
  const filter = { from: useQuery('from'), to: useQuery('to'), type: useQuery('type') }
  const signed = ({ type, currency }: IssuedDocument, amount: number): string =>
    money(type === 'invoice' ? amount : 0 - amount, currency)
  return (
    <>
      <PageHeader title="Invoices and credit notes" note="Oldest first. Once issued, they never change.">
        <LinkButton href={paths.to('/admin/documents/documents.csv', filter)}>Download CSV</LinkButton>
      </PageHeader>
      <Panel>
        <FilterBar>
          <Filter name="from" label="From" type="date" />
          <Filter name="to" label="To" type="date" />
          <Filter name="type" label="Type" choices={choicesOf(DOCUMENT_TYPES, 'Any')} />
        </FilterBar>
        <Table
          caption="Invoices and credit notes"
          rows={page.data}
          empty={<NoMatches title="No invoices yet">An order gets one when it is paid or first shipped.</NoMatches>}
          columns={[
            { label: 'Document', cell: (document) => <a href={document.url}>{documentTitle(document, t)}</a> },
            { label: 'Date', cell: ({ day }) => day },
            {
              label: 'Order',
              cell: ({ orderId, orderNumber }) => <a href={paths.admin('orders', orderId)}>{`#${orderNumber}`}</a>,
            },
            { label: 'Buyer', cell: ({ buyer }) => buyer.name },
            { label: 'Tax', kind: 'number', cell: (document) => signed(document, document.tax) },
            { label: 'Total', kind: 'number', cell: (document) => signed(document, document.total) },
            {
              label: 'Download',
              kind: 'actions',
              cell: (document) => <PdfLink href={document.pdfUrl} title={documentTitle(document, t)} />,
            },
          ]}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}

/** For an order's page. */
export const DocumentsPanel: FC<{ order: Order; documents: StoredDocument[] }> = ({ order, documents }) => {
  const { t, paths, date, money } = useView()
  const resend = order.email && <a href={paths.admin('orders', order.id, 'emails')}>Resend an email</a>
  return (
    <Panel title="Documents" actions={resend}>
      {documents.length === 0 ? (
        <p class="muted">The invoice is issued when the order is paid or first {handedOver(order)}.</p>
      ) : (
        <Facts
          facts={documents.map((document) => {
            const { url, pdfUrl } = documentLinks(paths, document, 'staff')
            const title = documentTitle(document, t)
            return [
              date(document.issuedAt),
              <>
                <a href={url}>{title}</a>
                {` · ${money(document.total, document.content.currency)} · `}
                <PdfLink href={pdfUrl} title={title} />
              </>,
            ]
          })}
        />
      )}
    </Panel>
  )
}
