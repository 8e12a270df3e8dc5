import type { returns as english } from '../en/returns'

export const returns: typeof english = {
  ask: 'Devolver artículos',
  askHint: (days) => `Puede solicitar una devolución hasta ${days} ${days === 1 ? 'día' : 'días'} después del envío.`,
  quantityOf: (name, most) => `${name} (hasta ${most})`,
  reason: 'Motivo',
  reasonHint: 'Indíquenos también si prefiere un cambio en lugar de un reembolso.',
  send: 'Solicitar la devolución',
  nothingToReturn:
    'Aquí no se puede devolver nada de este pedido. Póngase en contacto con nosotros si hay algún problema.',
  back: 'Volver al pedido',
  title: (date) => `Devolución del ${date}`,
  status: {
    requested: 'Solicitada',
    approved: 'Aceptada',
    received: 'Recibida',
    completed: 'Completada',
    declined: 'Rechazada',
    canceled: 'Cancelada',
  },
  says: {
    requested: 'Hemos recibido su solicitud. Espere nuestra respuesta antes de enviar nada.',
    approved: 'Envíenos de vuelta estos artículos.',
    received: 'Sus artículos han llegado. Volveremos a escribirle sobre el reembolso o el cambio.',
    completed: 'Esta devolución se ha completado.',
    declined: 'No podemos aceptar esta devolución.',
    canceled: 'Esta devolución se ha cancelado. No envíe los artículos.',
  },
  receivedCount: (count) => `${count} ${count === 1 ? 'recibido' : 'recibidos'}`,
  refund: (amount) => `Su reembolso es de ${amount}.`,
  replacements: 'A cambio recibirá:',
  subject: (order, status) => `Su devolución del pedido n.º ${order}: ${status}`,
}
