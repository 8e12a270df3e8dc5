import type { rights as english } from '../en/rights'

export const rights: typeof english = {
  withdraw: 'Desistir del contrato aquí',
  lead: 'Comuníquenos aquí que desiste de un pedido. No necesita una cuenta ni indicar el motivo.',
  orderNumber: 'Número de pedido',
  orderNumberHint: 'Figura en la confirmación del pedido.',
  emailHint: 'El que usó para el pedido. Allí recibirá el acuse de recibo.',
  items: 'Artículos (opcional)',
  itemsHint: 'Déjelo en blanco para desistir de todo el pedido.',
  review: 'Continuar',
  confirm: 'Confirmar desistimiento',
  change: 'Modificar los datos',
  declaration: 'Por la presente comunico que desisto del contrato de este pedido.',
  concerns: 'Objeto',
  wholeOrder: 'Todo el pedido',
  received: 'Hemos recibido su desistimiento',
  receivedLead: 'Ha declarado que desiste de su contrato, con los siguientes datos.',
  receivedAt: 'Recibido el',
  receiptFollows:
    'Si nos ha hecho un pedido con este correo electrónico, recibirá un acuse de recibo. Si no le llega, guarde o imprima esta página y póngase en contacto con nosotros.',
  whatNext: 'Volveremos a escribirle sobre la devolución de los artículos y el reembolso. Conserve este correo.',
  guarantee: 'Aviso sobre la garantía legal de conformidad',
  acceptTerms: 'He leído y acepto las condiciones generales de venta.',
  termsAsOf: (date) => `Estas son nuestras condiciones vigentes cuando hizo el pedido, el ${date}.`,
}
