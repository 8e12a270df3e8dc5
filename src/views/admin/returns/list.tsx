import type { FC } from 'hono/jsx'
import { RETURN_STATUSES } from '../../../domain/sales/returns'
import type { Page } from '../../../services/core/paging'
import type { Return } from '../../../services/sales/returns/schemas'
import { useView } from '../../view'
import { choicesOf } from '../kit/fields'
import { Pager, Tabs } from '../kit/list-controls'
import { Empty, PageHeader, Panel, Time } from '../kit/page'
import { Table } from '../kit/table'
import { ReturnBadge } from './panels'

export const ReturnListPage: FC<{ page: Page<Return> }> = ({ page }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Returns" back={{ href: paths.admin('orders'), label: 'Orders' }} />
      <Panel>
        <Tabs name="status" label="Status" choices={choicesOf(['open', ...RETURN_STATUSES])} />
        <Table
          caption="Returns"
          rows={page.data}
          empty={
            <Empty title="No returns here">Buyers ask on their order's page. You can start one from an order.</Empty>
          }
          columns={[
            { label: 'Order', cell: (one) => <a href={paths.admin('orders', one.orderId)}>{`#${one.orderNumber}`}</a> },
            { label: 'Date', cell: ({ createdAt }) => <Time at={createdAt} /> },
            {
              label: 'Items',
              cell: ({ lines }) => lines.map(({ quantity, name }) => `${quantity} × ${name}`).join(', '),
            },
            { label: 'Status', kind: 'plain', cell: (one) => <ReturnBadge one={one} /> },
          ]}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}
