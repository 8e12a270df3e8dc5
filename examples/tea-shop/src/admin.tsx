import { allow, group } from 'edge-webstore'
import { Empty, getCustomer, PageHeader, Panel, Table } from 'edge-webstore/services'
import { largestAwards } from './points'

export const adminRoutes = group().get('/tea-club', allow('customers:read'), async (c) => {
  const { shop } = c.var
  const awards = await largestAwards(shop)
  const rows = await Promise.all(
    awards.map(async (award) => ({ ...award, member: await getCustomer(shop, award.customerId) })),
  )
  return c.render(
    <>
      <PageHeader title="Tea club" />
      <Panel>
        <Table
          caption="The orders that earned the most points"
          rows={rows}
          columns={[
            {
              label: 'Member',
              cell: ({ member }) => <a href={shop.paths.admin('customers', member.id)}>{member.name}</a>,
            },
            { label: 'Order', cell: ({ orderId }) => <a href={shop.paths.admin('orders', orderId)}>View order</a> },
            { label: 'Points', cell: ({ points }) => points },
          ]}
          empty={<Empty title="No member has earned points yet" />}
        />
      </Panel>
    </>,
    { title: 'Tea club' },
  )
})
