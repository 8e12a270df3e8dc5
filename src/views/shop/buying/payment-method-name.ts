import type { PaymentMethod } from '../../../domain/sales/order-states'
import type { PaymentChoice } from '../../../domain/sales/payment-methods'
import type { View } from '../../view'

export function paymentMethodName(method: PaymentMethod, { settings, t }: View): string {
  return (method === 'manual' && settings.manualPaymentName) || t.checkout.methods[method]
}

export function paymentOption({ id }: PaymentChoice, view: View): { value: string; label: string; hint?: string } {
  return { value: id, label: paymentMethodName(id, view), hint: view.t.checkout.methodHints[id] }
}
