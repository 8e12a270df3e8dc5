import type { paymentErrors as english } from '../en/payment-errors'

export const paymentErrors: Record<keyof typeof english, string> = {
  noPayments: 'Esta tienda no acepta pagos en este momento.',
  paymentNotOffered: 'Esta forma de pago no se ofrece.',
  cardUnavailable:
    'El pago con tarjeta no está disponible ahora y no se ha cobrado nada. Vuelva a intentarlo o pague de otra forma.',
  cardAmountTooSmall:
    'El importe es demasiado bajo para pagar con tarjeta. Añada algo al pedido o pague de otra forma.',
  cardAmountUnpayable: 'Este importe no se puede pagar con tarjeta. Pague de otra forma.',
  paymentUnavailable:
    'Esta forma de pago no está disponible ahora y no se ha cobrado nada. Vuelva a intentarlo o pague de otra forma.',
  paymentAmountTooSmall:
    'El importe es demasiado bajo para esta forma de pago. Añada algo al pedido o pague de otra forma.',
  paymentAmountUnpayable: 'Este importe no se puede pagar así. Pague de otra forma.',
}
