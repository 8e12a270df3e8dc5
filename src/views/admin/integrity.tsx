import type { FC } from 'hono/jsx'
import { useView } from '../view'
import { Empty, PageHeader, Panel } from './kit/page'
import { Table } from './kit/table'

export const IntegrityPage: FC<{ problems: { code: string; subjectId: string; message: string }[] }> = ({
  problems,
}) => (
  <>
    <PageHeader
      title="Integrity check"
      back={{ href: useView().paths.admin('audit'), label: 'Audit log' }}
      note="Compares stock with its ledger, totals with their lines, refunds with payments, the books with the orders, and the search index with the catalog."
    />
    <Panel>
      <Table
        caption="Problems"
        rows={problems}
        empty={<Empty title="Everything adds up" />}
        columns={[
          { label: 'Problem', cell: ({ message }) => message },
          { label: 'Subject', cell: ({ subjectId }) => subjectId },
          { label: 'Code', cell: ({ code }) => <code>{code}</code> },
        ]}
      />
    </Panel>
  </>
)
