import type { packingSlip as english } from '../en/packing-slip'

export const packingSlip: typeof english = {
  title: 'Bon de livraison',
  item: 'Article',
  quantity: 'Quantité',
  shippedEarlier: 'Vos autres articles ont été expédiés séparément.',
  thanks: 'Merci pour votre commande.',
}
