import type { Child, FC } from 'hono/jsx'
import type { Page } from '../../services/core/paging'
import type { Buyer } from '../../services/people/customers/list-buyers'
import type { Customer, SavedAddress } from '../../services/people/customers/schemas'
import type { Order } from '../../services/sales/orders/schemas'
import { AddressFields, PostalAddress } from '../components/address'
import { countryName } from '../components/countries'
import { Checkbox, Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ConfirmButton, EditForm, ExportLink, FieldRow } from './kit/actions'
import { NewPasswordField } from './kit/fields'
import { Filter, FilterBar } from './kit/list-controls'
import { Badge, Columns, Empty, Facts, PageHeader, Panel } from './kit/page'
import { IfAllowed } from './kit/permissions'
import type { Resource } from './kit/resource'
import { OrderTable } from './orders/list'
import { PersonalDataLink } from './personal-data-link'

const ACCOUNT_CHOICES = [
  { value: '', label: 'Any' },
  { value: 'exclude', label: 'Registered' },
  { value: 'only', label: 'Guest' },
]

const Addresses: FC<{ customer: Customer }> = ({ customer }) => {
  const { paths } = useView()
  const link = (id: string, label: string): Child => (
    <IfAllowed scope="customers:write">
      <a href={paths.admin('customers', customer.id, 'addresses', id)}>{label}</a>
    </IfAllowed>
  )
  return (
    <Panel title="Addresses" actions={link('new', 'Add address')}>
      {customer.addresses.length === 0 && <p class="muted">None saved.</p>}
      {customer.addresses.map((address) => (
        <div>
          <PostalAddress address={address} />
          <div class="cluster">
            {address.isDefault && <Badge>Default</Badge>}
            {link(address.id, 'Edit address')}
          </div>
        </div>
      ))}
    </Panel>
  )
}

export const customerResource: Resource<Buyer, { orders?: Page<Order> }> = {
  section: 'customers',
  title: 'Customers',
  noun: 'customer',
  readScope: 'customers:read',
  writeScope: 'customers:write',
  emptyHint: 'Shoppers who order or register show here.',
  consequence: 'Their account and saved addresses are deleted. Their orders stay.',
  nameOf: ({ name }) => name,
  ListActions: () => (
    <>
      <PersonalDataLink />
      <ExportLink file="customers.csv" />
    </>
  ),
  Filters: () => (
    <FilterBar>
      <Filter name="q" label="Search" type="search" placeholder="Name or email" />
      <Filter name="guests" label="Account" choices={ACCOUNT_CHOICES} />
    </FilterBar>
  ),
  columns: ({ date }) => [
    { label: 'Email', kind: 'plain', cell: ({ email }) => email },
    {
      label: 'Location',
      kind: 'plain',
      cell: ({ addresses: [home] }) => home && `${home.city}, ${countryName(home.country, 'en')}`,
    },
    { label: 'Account', cell: ({ isGuest }) => (isGuest ? 'Guest' : 'Registered') },
    { label: 'Since', cell: ({ createdAt }) => date(createdAt) },
  ],
  Summary: ({ item, extra: { orders } }) => {
    const all = <a href={useView().paths.to('/admin/orders', { customerId: item.id })}>See all</a>
    if (!orders) return null
    return (
      <Panel title="Latest orders" actions={orders.next && all}>
        <OrderTable orders={orders.data} empty={<Empty title="No orders yet" />} brief />
      </Panel>
    )
  },
  Fields: ({ item }) => (
    <Panel title="Account">
      <FieldRow>
        <Field name="name" label="Name" value={item?.name} autocomplete="off" required />
        <Field name="email" label="Email" type="email" value={item?.email} autocomplete="off" required />
      </FieldRow>
      <NewPasswordField optional label={item ? undefined : 'Password'} />
      <Checkbox
        name="taxExempt"
        label="Exempt from tax"
        hint="It applies while they are signed in, and to orders that you create for them."
        checked={item?.taxExempt}
      />
      <Checkbox
        name="acceptsMarketing"
        label="Agreed to marketing email"
        hint="A record for your mailing tool. The shop sends none."
        checked={item?.acceptsMarketing}
      />
    </Panel>
  ),
  Side: ({ item }) => {
    const { date, paths } = useView()
    const verified = item.emailVerifiedAt ? <Badge tone="good">Verified</Badge> : <Badge>Not verified</Badge>
    return (
      <>
        <Panel title="Contact" actions={verified}>
          <Facts
            facts={[
              ['Email', item.email],
              ['Customer since', date(item.createdAt)],
            ]}
          />
          <IfAllowed scope="orders:read">
            <a href={paths.to('/admin/orders', { q: item.email })}>All orders with this email</a>
          </IfAllowed>
        </Panel>
        <Addresses customer={item} />
        <PersonalDataLink email={item.email} />
      </>
    )
  },
}

export const CustomerAddressPage: FC<{ customer: Customer; address?: SavedAddress; form?: FormState }> = ({
  customer,
  address,
  form,
}) => {
  const { paths } = useView()
  const action = paths.admin('customers', customer.id, 'addresses', address?.id ?? 'new')
  return (
    <>
      <PageHeader
        title={address ? 'Edit address' : 'Add address'}
        back={{ href: paths.admin('customers', customer.id), label: customer.name }}
      >
        {address && <ConfirmButton action={`${action}/delete`} label="Delete" question="Delete this address?" />}
      </PageHeader>
      <Columns side={null}>
        <EditForm action={action} state={form}>
          <Panel>
            <AddressFields address={address ?? { name: customer.name }} />
            {!address?.isDefault && <Checkbox name="isDefault" label="Make it the default" />}
          </Panel>
        </EditForm>
      </Columns>
    </>
  )
}
