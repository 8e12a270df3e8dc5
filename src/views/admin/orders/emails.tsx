import type { FC } from 'hono/jsx'
import type { ListedEmail } from '../../../services/messaging/email/resend-order-email'
import type { Order } from '../../../services/sales/orders/schemas'
import { useView } from '../../view'
import { ActionButton } from '../kit/actions'
import { Empty, PageHeader, Panel, Time } from '../kit/page'
import { useCan } from '../kit/permissions'
import { Table } from '../kit/table'

type Props = { order: Order; emails: ListedEmail[]; sendsEmail: boolean }

export const OrderEmailsPage: FC<Props> = ({ order, emails, sendsEmail }) => {
  const { paths } = useView()
  const mayResend = useCan('orders:write') && Boolean(order.email)
  return (
    <>
      <PageHeader
        title="Resend an email"
        back={{ href: paths.admin('orders', order.id), label: `Order #${order.number}` }}
        note={
          order.email
            ? `It goes to ${order.email}, and shows the order as it is now.`
            : 'This order has no email address.'
        }
      />
      {!sendsEmail && <p class="notice warning">Email is not set up, so emails wait in the outbox until it is.</p>}
      <Panel>
        <Table
          caption="The order's emails"
          rows={emails}
          empty={<Empty title="This order has no emails yet" />}
          columns={[
            { label: 'Email', cell: ({ label }) => label },
            { label: 'Time', kind: 'plain', cell: ({ at }) => <Time at={at} /> },
            mayResend && {
              label: 'Resend',
              kind: 'actions',
              cell: ({ id, label }) => (
                <ActionButton action={paths.admin('orders', order.id, 'emails', id, 'resend')}>
                  Resend<span class="visually-hidden">{`: ${label}`}</span>
                </ActionButton>
              ),
            },
          ]}
        />
      </Panel>
    </>
  )
}
