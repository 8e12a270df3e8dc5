import type { FC } from 'hono/jsx'
import { sumOf } from '../../../domain/core/shares'
import type { Cart } from '../../../services/sales/cart/schemas'
import { useView } from '../../view'

/** For a buyer who has come back from the payment page. */
export const UnpaidOrder: FC<{ cart: Cart | undefined }> = ({ cart }) => {
  const { paths, t } = useView()
  if (!cart?.unpaidOrder) return null
  const { id, token } = cart.unpaidOrder
  return (
    <p class="notice info">
      {t.cart.paymentUnfinished} <a href={paths.to(`/orders/${id}`, { token })}>{t.cart.unpaidOrder}</a>
    </p>
  )
}

/** Every order is unpaid at first, so a cart past `maxUnpaidUnits` would be refused however it is paid. */
export const TooManyItems: FC<{ cart: Cart }> = ({ cart }) => {
  const { settings, t } = useView()
  const most = settings.maxUnpaidUnits
  if (most === null || cart.totals.total === 0 || sumOf(cart.lines, ({ quantity }) => quantity) <= most) return null
  return <p class="notice warning">{t.cart.tooManyItems(most)}</p>
}
