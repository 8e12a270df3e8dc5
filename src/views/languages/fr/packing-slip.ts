import type { packingSlip as english } from '../en/packing-slip'
import type { Some } from '../wording'

export const packingSlip: Some<typeof english> = {
  title: 'Bon de livraison',
  item: 'Article',
  quantity: 'Quantité',
  shippedEarlier: 'Vos autres articles ont été expédiés séparément.',
  thanks: 'Merci pour votre commande.',
}
