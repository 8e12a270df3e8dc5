import type { packingSlip as english } from '../en/packing-slip'
import type { Some } from '../wording'

export const packingSlip: Some<typeof english> = {
  title: 'Albarán',
  item: 'Artículo',
  quantity: 'Cantidad',
  shippedEarlier: 'Sus otros artículos se enviaron por separado.',
  thanks: 'Gracias por su pedido.',
}
