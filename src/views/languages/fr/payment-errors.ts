import type { paymentErrors as english } from '../en/payment-errors'

export const paymentErrors: Record<keyof typeof english, string> = {
  noPayments: 'Cette boutique n’accepte pas de paiements pour le moment.',
  paymentNotOffered: 'Ce moyen de paiement n’est pas proposé.',
  cardUnavailable:
    'Le paiement par carte est indisponible pour le moment et rien n’a été débité. Réessayez ou payez autrement.',
  cardAmountTooSmall:
    'Ce montant est trop faible pour un paiement par carte. Complétez votre commande ou payez autrement.',
  cardAmountUnpayable: 'Ce montant ne peut pas être payé par carte. Veuillez payer autrement.',
  paymentUnavailable:
    'Ce moyen de paiement est indisponible pour le moment et rien n’a été débité. Réessayez ou payez autrement.',
  paymentAmountTooSmall:
    'Ce montant est trop faible pour ce moyen de paiement. Complétez votre commande ou payez autrement.',
  paymentAmountUnpayable: 'Ce montant ne peut pas être payé de cette façon. Veuillez payer autrement.',
}
