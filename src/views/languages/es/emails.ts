import type { emails as english } from '../en/emails'

export const emails: typeof english = {
  mailViewOrder: 'Ver su pedido',
  mailConfirmed: (order) => `Su pedido n.º ${order} está confirmado`,
  mailThanks: 'Gracias por su pedido. Le escribiremos cuando lo enviemos.',
  mailSubtotal: 'Subtotal',
  mailDiscount: 'Descuento',
  mailTotal: 'Total',
  mailTaxIncluded: (tax) => `Incluye ${tax}`,
  mailAmountDue: (amount) => `Importe pendiente: ${amount}`,
  mailPayBy: (date) => `Le reservamos los artículos hasta el ${date}.`,
  mailShipsTo: 'Dirección de envío:',
  mailShipped: (order) => `Su pedido n.º ${order} está en camino`,
  mailParcel: 'Hemos enviado estos artículos.',
  mailTracking: (tracking) => `Seguimiento: ${tracking}`,
  mailTrack: 'Seguir el envío',
  mailCanceled: (order) => `Su pedido n.º ${order} se ha cancelado`,
  mailCanceledUnpaid: 'No recibimos su pago a tiempo, por lo que hemos cancelado el pedido.',
  mailCanceledByShop: 'Hemos cancelado su pedido.',
  mailRefundFollows: 'Volveremos a escribirle sobre su pago.',
  mailRefunded: (order) => `Reembolso del pedido n.º ${order}`,
  mailRefundAmount: (amount) => `Le hemos reembolsado ${amount}. Puede tardar unos días en llegarle.`,
  mailPaymentFailed: (order) => `El pago del pedido n.º ${order} ha fallado`,
  mailPayAgain: 'No se ha podido completar el pago. Puede volver a intentarlo desde la página de su pedido.',
  mailVerify: 'Confirme su correo electrónico',
  mailVerifyWhy:
    'Una vez confirmado, verá también los pedidos que hizo sin cuenta. El enlace es válido durante 3 días.',
  mailResetWhy:
    'Alguien ha pedido restablecer la contraseña de esta dirección. El enlace sirve una sola vez, durante una hora.',
  mailNotYou: 'Si no ha sido usted, puede ignorar este correo.',
}
