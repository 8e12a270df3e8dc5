import type { FC } from 'hono/jsx'
import { discountRows } from '../../../domain/sales/applied-discounts'
import { creditedOf, refundToCome } from '../../../domain/sales/settlement'
import type { Cart } from '../../../services/sales/cart/schemas'
import type { Order } from '../../../services/sales/orders/schemas'
import { taxNotice } from '../../components/tax-notice'
import { useView } from '../../view'

const Row: FC<{ label: string; value: string; class?: string }> = ({ label, value, ...row }) => (
  <div class={row.class}>
    <dt>{label}</dt>
    <dd>{value}</dd>
  </div>
)

const Settlement: FC<{ order: Order }> = ({ order }) => {
  const { t, money } = useView()
  const credited = creditedOf(order)
  const rows = [
    [t.order.paid, order.amountPaid],
    [t.order.refunded, order.amountRefunded],
    [t.order.due, order.amountDue < order.totals.total ? order.amountDue : 0],
    [t.order.owed, refundToCome(order)],
  ] as const
  return (
    <>
      {credited > 0 && <Row label={t.order.credited} value={`−${money(credited, order.currency)}`} />}
      {credited > 0 && (
        <Row label={t.order.totalNow} value={money(order.totals.total - credited, order.currency)} class="total" />
      )}
      {rows.map(([label, amount]) => amount > 0 && <Row label={label} value={money(amount, order.currency)} />)}
    </>
  )
}

export const Totals: FC<{ of: Cart | Order }> = ({ of: purchase }) => {
  const view = useView()
  const { t } = view
  const { totals, pricesIncludeTax } = purchase
  const money = (amount: number): string => view.money(amount, purchase.currency)
  const taxes = purchase.taxes.map(({ name, percent, tax }) => ({
    label: `${name} ${view.number(percent)}%`,
    value: money(tax),
  }))
  const isOrder = 'number' in purchase
  const pickup = isOrder
    ? purchase.pickup
    : purchase.shippingMethods.find(({ id }) => id === purchase.shippingMethodId)?.pickup
  const notice = taxNotice(purchase, t, isOrder)
  const canShip = isOrder ? purchase.shippingMethod.id !== '' : purchase.shippingMethodId !== null
  return (
    <>
      <dl class="totals">
        <Row label={t.cart.subtotal} value={money(totals.subtotal)} />
        {discountRows(purchase, t.cart.discount).map(({ label, amount }) => (
          <Row
            label={label}
            value={amount > 0 ? `−${money(amount)}` : `${t.cart.shipping}: ${t.cart.free}`}
            class="saving"
          />
        ))}
        {canShip && (
          <Row
            label={pickup ? t.order.pickup.title : t.cart.shipping}
            value={totals.shipping > 0 ? money(totals.shipping) : t.cart.free}
          />
        )}
        {!pricesIncludeTax && taxes.map((tax) => <Row {...tax} />)}
        <Row
          label={t.cart.total}
          value={money(totals.total)}
          class={isOrder && creditedOf(purchase) > 0 ? undefined : 'total'}
        />
        {isOrder && <Settlement order={purchase} />}
      </dl>
      {pricesIncludeTax && taxes.map(({ label, value }) => <p class="hint">{t.cart.including(label, value)}</p>)}
      {notice && <p class={purchase.taxExemption || isOrder ? 'hint' : 'notice warning'}>{notice}</p>}
    </>
  )
}
