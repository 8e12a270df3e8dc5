import type { PaymentMethod } from '../../../domain/sales/order-states'
import type { View } from '../../view'

export function paymentMethodName(method: PaymentMethod, { settings, t }: View): string {
  return (method === 'manual' && settings.manualPaymentName) || t.checkout.methods[method]
}
