import type { orderEdits as english } from '../en/order-edits'

export const orderEdits: typeof english = {
  paySubject: (order) => `Paiement de la commande n° ${order}`,
  pleasePay: (amount) => `Merci de régler ${amount} pour votre commande.`,
  updatedSubject: (order) => `Votre commande n° ${order} a été modifiée`,
  updated: 'Nous avons modifié votre commande. La voici à jour.',
  owed: (amount) => `Nous vous devons ${amount} et vous écrirons une fois le remboursement effectué.`,
  trackingSubject: (order) => `Nouvelles informations de suivi pour la commande n° ${order}`,
  tracking: 'Nous avons mis à jour les informations de suivi de ces articles.',
}
