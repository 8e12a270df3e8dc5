import type { emails as english } from '../en/emails'

export const emails: typeof english = {
  mailViewOrder: 'Voir votre commande',
  mailConfirmed: (order) => `Votre commande n° ${order} est confirmée`,
  mailThanks: 'Merci pour votre commande. Nous vous écrirons dès son expédition.',
  mailSubtotal: 'Sous-total',
  mailDiscount: 'Remise',
  mailTotal: 'Total',
  mailTaxIncluded: (tax) => `Dont ${tax}`,
  mailAmountDue: (amount) => `Montant à payer : ${amount}`,
  mailPayBy: (date) => `Nous réservons vos articles jusqu’au ${date}.`,
  mailShipsTo: 'Adresse de livraison :',
  mailShipped: (order) => `Votre commande n° ${order} est en route`,
  mailParcel: 'Nous avons expédié ces articles.',
  mailTracking: (tracking) => `Suivi : ${tracking}`,
  mailTrack: 'Suivre le colis',
  mailCanceled: (order) => `Votre commande n° ${order} a été annulée`,
  mailCanceledUnpaid: 'N’ayant pas reçu votre paiement à temps, nous avons annulé votre commande.',
  mailCanceledByShop: 'Nous avons annulé votre commande.',
  mailRefundFollows: 'Nous vous recontacterons au sujet de votre paiement.',
  mailRefunded: (order) => `Remboursement pour la commande n° ${order}`,
  mailRefundAmount: (amount) =>
    `Nous vous avons remboursé ${amount}. La somme peut mettre quelques jours à vous parvenir.`,
  mailPaymentFailed: (order) => `Le paiement de la commande n° ${order} a échoué`,
  mailPayAgain: 'Votre paiement n’a pas abouti. Vous pouvez réessayer depuis la page de votre commande.',
  mailVerify: 'Confirmez votre adresse e-mail',
  mailVerifyWhy:
    'Une fois l’adresse confirmée, vous verrez aussi les commandes passées sans compte. Le lien est valable 3 jours.',
  mailResetWhy:
    'Quelqu’un a demandé à réinitialiser le mot de passe de cette adresse. Le lien est valable une seule fois, pendant une heure.',
  mailNotYou: 'Si vous n’êtes pas à l’origine de cette demande, ignorez cet e-mail.',
}
