import type { paymentErrors as english } from '../en/payment-errors'

export const paymentErrors: Record<keyof typeof english, string> = {
  noPayments: 'Dieser Shop nimmt zurzeit keine Zahlungen an.',
  paymentNotOffered: 'Diese Zahlungsart wird nicht angeboten.',
  cardUnavailable:
    'Kartenzahlung ist gerade nicht möglich; es wurde nichts abgebucht. Versuchen Sie es erneut oder zahlen Sie anders.',
  cardAmountTooSmall:
    'Der Betrag ist für eine Kartenzahlung zu klein. Legen Sie mehr in den Warenkorb oder zahlen Sie anders.',
  cardAmountUnpayable: 'Dieser Betrag lässt sich nicht mit Karte zahlen. Bitte zahlen Sie anders.',
  paymentUnavailable:
    'Diese Zahlungsart ist gerade nicht verfügbar; es wurde nichts abgebucht. Versuchen Sie es erneut oder zahlen Sie anders.',
  paymentAmountTooSmall:
    'Der Betrag ist für diese Zahlungsart zu klein. Legen Sie mehr in den Warenkorb oder zahlen Sie anders.',
  paymentAmountUnpayable: 'Dieser Betrag lässt sich so nicht zahlen. Bitte zahlen Sie anders.',
}
