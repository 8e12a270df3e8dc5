import type { FC } from 'hono/jsx'
import { readableEmail } from '../../domain/core/email-address'
import type { Page } from '../../services/core/paging'
import type { Guest } from '../../services/people/customers/guests'
import type { Order } from '../../services/sales/orders/schemas'
import { PostalAddress } from '../components/address'
import { useView } from '../view'
import { Badge, Columns, Facts, PageHeader, Panel } from './kit/page'
import { OrderTable } from './orders/list'
import { PersonalDataLink } from './personal-data-link'

export const GuestPage: FC<{ guest: Guest; orders?: Page<Order> }> = ({ guest, orders }) => {
  const { paths, date } = useView()
  const [address] = guest.addresses
  const all = <a href={paths.to('/admin/orders', { q: guest.email })}>See all</a>
  const side = (
    <>
      <Panel title="Contact">
        <Facts
          facts={[
            ['Email', readableEmail(guest.email)],
            ['First order', date(guest.createdAt)],
          ]}
        />
      </Panel>
      {address && (
        <Panel title="Latest address">
          <PostalAddress address={address} />
        </Panel>
      )}
    </>
  )
  return (
    <>
      <PageHeader
        title={guest.name}
        back={{ href: paths.admin('customers'), label: 'Customers' }}
        badges={<Badge>Guest</Badge>}
        note="They have no account. These details come from their orders."
      >
        <PersonalDataLink email={guest.email} />
      </PageHeader>
      <Columns side={side}>
        {orders && (
          <Panel title="Latest orders" actions={orders.next && all}>
            <OrderTable orders={orders.data} empty={null} brief />
          </Panel>
        )}
      </Columns>
    </>
  )
}
