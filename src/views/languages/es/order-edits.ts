import type { orderEdits as english } from '../en/order-edits'

export const orderEdits: typeof english = {
  paySubject: (order) => `Pago del pedido n.º ${order}`,
  pleasePay: (amount) => `Le rogamos que abone ${amount} por su pedido.`,
  updatedSubject: (order) => `Su pedido n.º ${order} se ha modificado`,
  updated: 'Hemos modificado su pedido. Así queda ahora.',
  owed: (amount) => `Le debemos ${amount} y le escribiremos cuando hayamos hecho el reembolso.`,
  trackingSubject: (order) => `Nuevos datos de seguimiento del pedido n.º ${order}`,
  tracking: 'Hemos actualizado los datos de seguimiento de estos artículos.',
}
