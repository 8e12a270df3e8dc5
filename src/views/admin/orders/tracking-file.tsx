import type { FC } from 'hono/jsx'
import { carrierLink } from '../../../domain/sales/carriers'
import type { TrackingReport, TrackingRow } from '../../../services/transfer/tracking/schemas'
import { Field, Form } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm, LinkButton, Submit } from '../kit/actions'
import { Columns, PageHeader, Panel } from '../kit/page'
import { Table } from '../kit/table'
import { counted } from '../kit/words'

const TITLE = 'Import tracking numbers'
const OUTCOMES = {
  shipped: { planned: 'Will ship', done: 'Shipped' },
  added: { planned: 'Will be added to its shipment', done: 'Added to its shipment' },
  unchanged: { planned: 'Has it already', done: 'Had it already' },
}

function changesIn({ rows }: TrackingReport): number {
  return rows.filter(({ outcome }) => outcome !== 'unchanged').length
}

export function trackingSummary(report: TrackingReport): string {
  return `${counted(changesIn(report), 'tracking number was', 'tracking numbers were')} imported.`
}

export const TrackingUploadPage: FC<{ form?: FormState }> = ({ form }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader
        title={TITLE}
        back={{ href: paths.admin('orders'), label: 'Orders' }}
        note="Each order is shipped with its number, and the buyer is told. You see a preview first."
      />
      <Columns side={null}>
        <EditForm action={paths.admin('orders', 'tracking')} state={form} submit="Preview" upload>
          <Panel>
            <Field
              name="file"
              type="file"
              label="CSV file"
              accept=".csv,.tsv,.txt,text/csv"
              hint='With the columns "Order number", "Tracking number" and, if you like, "Carrier".'
              required
            />
          </Panel>
        </EditForm>
      </Columns>
    </>
  )
}

/** With `toConfirm` it is the preview. */
export const TrackingReportPage: FC<{ report: TrackingReport; toConfirm?: TrackingRow[] }> = ({
  report,
  toConfirm,
}) => {
  const { paths } = useView()
  const changes = changesIn(report)
  return (
    <>
      <PageHeader
        title={TITLE}
        back={{ href: paths.admin('orders'), label: 'Orders' }}
        note={toConfirm ? 'This is a preview. Nothing has changed yet.' : trackingSummary(report)}
      />
      {report.errors.length > 0 && (
        <Panel title={`${counted(report.errors.length, 'row is', 'rows are')} left out`}>
          <Table
            caption="Rows with errors"
            rows={report.errors}
            columns={[
              { label: 'Row', cell: ({ row }) => row },
              { label: 'Error', kind: 'plain', cell: ({ message }) => message },
            ]}
          />
        </Panel>
      )}
      {report.rows.length > 0 && (
        <Panel title="Orders">
          <Table
            caption="Orders"
            rows={report.rows}
            columns={[
              { label: 'Order', cell: (row) => <a href={paths.admin('orders', row.orderId)}>{`#${row.number}`}</a> },
              {
                label: 'Tracking number',
                cell(row) {
                  const link = carrierLink(row)
                  return link ? (
                    <a href={link} rel="noreferrer">
                      {row.trackingNumber}
                    </a>
                  ) : (
                    row.trackingNumber
                  )
                },
              },
              { label: 'Carrier', cell: ({ carrier }) => carrier },
              { label: 'Outcome', kind: 'plain', cell: (row) => OUTCOMES[row.outcome][toConfirm ? 'planned' : 'done'] },
            ]}
          />
        </Panel>
      )}
      {toConfirm && (
        <Form action={paths.admin('orders', 'tracking', 'apply')} class="cluster" repeatable>
          <input type="hidden" name="rows" value={JSON.stringify(toConfirm)} />
          {changes > 0 && <Submit>{`Import ${counted(changes, 'tracking number', 'tracking numbers')}`}</Submit>}
          <LinkButton href={paths.admin('orders', 'tracking')}>Choose another file</LinkButton>
        </Form>
      )}
    </>
  )
}
