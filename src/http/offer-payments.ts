import type { PaymentChoice } from '../domain/sales/payment-methods'
import { offeredPayments } from '../services/sales/orders/payment-methods'
import type { Context } from './context'

/** For a page whose form leads to a payment page, which the page's policy then allows. */
export async function offerPayments(c: Context): Promise<PaymentChoice[]> {
  const { shop } = c.var
  const choices = await offeredPayments(shop, await shop.settings())
  c.set(
    'formTargets',
    choices.flatMap(({ origins }) => origins),
  )
  return choices
}
