import type { packingSlip as english } from '../en/packing-slip'

export const packingSlip: typeof english = {
  title: 'Albarán',
  item: 'Artículo',
  quantity: 'Cantidad',
  shippedEarlier: 'Sus otros artículos se enviaron por separado.',
  thanks: 'Gracias por su pedido.',
}
