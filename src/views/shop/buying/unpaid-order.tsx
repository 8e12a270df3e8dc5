import type { FC } from 'hono/jsx'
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
