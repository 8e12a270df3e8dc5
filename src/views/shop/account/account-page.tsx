import type { FC } from 'hono/jsx'
import { readableEmail } from '../../../domain/core/email-address'
import { limits } from '../../../domain/core/limits'
import { shownNumber } from '../../../domain/sales/imported-orders'
import type { Page } from '../../../services/core/paging'
import type { Customer } from '../../../services/people/customers/schemas'
import type { Order } from '../../../services/sales/orders/schemas'
import { PostalAddress } from '../../components/address'
import { Form } from '../../components/form'
import { useView } from '../../view'
import { Thumbnail } from '../buying/lines'
import { OrderBadges } from '../buying/order-status'

const OrderHistory: FC<{ orders: Page<Order> }> = ({ orders }) => {
  const { paths, t, money, date } = useView()
  if (orders.data.length === 0) {
    return (
      <div class="empty">
        <p>{t.account.noOrders}</p>
        <a class="button" href={paths.products()}>
          {t.cart.keepShopping}
        </a>
      </div>
    )
  }
  return (
    <>
      <ul class="plain-list line-list history">
        {orders.data.map((order) => (
          <li>
            <Thumbnail url={order.lines[0]?.imageUrl ?? null} />
            <div>
              <a href={paths.to(`/orders/${order.id}`)}>{t.order.title(shownNumber(order))}</a>
              <p class="hint">{date(order.createdAt)}</p>
            </div>
            <strong class="number">{money(order.totals.total, order.currency)}</strong>
            <OrderBadges order={order} />
          </li>
        ))}
      </ul>
      {orders.next && <a href={paths.to('/customers/account', { cursor: orders.next })}>{t.account.olderOrders}</a>}
    </>
  )
}

const AddressBook: FC<{ customer: Customer }> = ({ customer: { addresses } }) => {
  const { paths, t } = useView()
  return (
    <section class="card">
      <h2>{t.account.addresses}</h2>
      {addresses.length === 0 && <p class="muted">{t.account.noAddresses}</p>}
      {addresses.map((address) => (
        <div class="saved-address">
          {address.isDefault && <span class="badge">{t.account.defaultAddress}</span>}
          <PostalAddress address={address} />
          <a href={paths.to(`/customers/account/addresses/${address.id}`)}>
            {t.account.editAddress} <span class="visually-hidden">{address.line1}</span>
          </a>
        </div>
      ))}
      {addresses.length < limits.addressesPerCustomer && (
        <a class="button secondary" href={paths.to('/customers/account/addresses/new')}>
          {t.account.addAddress}
        </a>
      )}
    </section>
  )
}

export const AccountPage: FC<{ customer: Customer; orders: Page<Order> }> = ({ customer, orders }) => {
  const { paths, t } = useView()
  return (
    <div class="buying">
      <div class="heading-row">
        <h1>{t.account.greeting(customer.name)}</h1>
        <Form action={paths.to('/customers/logout')} repeatable>
          <button type="submit" class="button secondary">
            {t.account.signOut}
          </button>
        </Form>
      </div>
      {!customer.emailVerifiedAt && (
        <Form action={paths.to('/customers/verify')} class="notice info heading-row">
          <span>{t.account.unverified(readableEmail(customer.email))}</span>
          <button type="submit" class="button secondary small">
            {t.account.sendVerification}
          </button>
        </Form>
      )}
      <div class="with-summary">
        <section class="card">
          <h2>{t.account.orders}</h2>
          <OrderHistory orders={orders} />
        </section>
        <div class="stack">
          <section class="card">
            <h2>{t.account.details}</h2>
            <p>
              {customer.name}
              <br />
              {readableEmail(customer.email)}
            </p>
            <a href={paths.to('/customers/account/details')}>{t.account.editDetails}</a>
          </section>
          <AddressBook customer={customer} />
        </div>
      </div>
    </div>
  )
}
