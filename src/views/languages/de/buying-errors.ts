import type { buyingErrors as english } from '../en/buying-errors'

export const buyingErrors: Record<keyof typeof english, string> = {
  discountUnknown: 'Dieser Code ist ungültig.',
  discountNotStarted: 'Dieser Code gilt noch nicht.',
  discountEnded: 'Dieser Code ist abgelaufen.',
  discountUsedUp: 'Dieser Code ist aufgebraucht.',
  discountAlreadyUsed: 'Sie haben diesen Code schon eingelöst.',
  discountBelowMinimum: 'Der Mindestbestellwert für diesen Code ist nicht erreicht.',
  discountTooFewItems: 'Im Warenkorb fehlen noch Artikel, die dieser Code voraussetzt.',
  discountNotCombinable:
    'Dieser Code lässt sich nicht mit Ihrem bisherigen Rabatt kombinieren, mit dem Sie mindestens ebenso viel sparen.',
  discountNotApplicable: 'Dieser Code gilt für keinen Artikel im Warenkorb.',
  regionNeeded: 'Bitte Bundesland, Bundesstaat oder Provinz angeben. Die Steuer hängt davon ab.',
  regionUnknown: 'Diese Region ist uns nicht bekannt. Bitte prüfen Sie die Schreibweise.',
  postalCodeElsewhere:
    'Diese Postleitzahl gehört zu einer anderen Region. Bitte korrigieren Sie die Adresse oder bestätigen Sie unten, dass sie stimmt.',
  soldOut: 'Dieser Artikel ist ausverkauft.',
  onlyLeft: 'Nur noch $1 verfügbar.',
  onlyLeftWithCart: 'Nur noch $1 verfügbar, und $2 liegen schon in Ihrem Warenkorb.',
  tooManyUnpaid:
    'Unbezahlte Bestellungen dürfen zusammen höchstens $1 Artikel umfassen. Bestellen Sie weniger, bezahlen oder stornieren Sie eine frühere Bestellung, oder wenden Sie sich an uns.',
  cannotCancel: 'Diese Bestellung ist schon bezahlt oder versandt. Wenden Sie sich zum Stornieren bitte an uns.',
  nothingChosen: 'Geben Sie für mindestens einen Artikel eine Menge an.',
  returnsOff: 'Dieser Shop nimmt hier keine Rücksendungen an. Bitte wenden Sie sich an uns.',
  returnTooLate: 'Die Rücksendefrist für „$1“ ist abgelaufen.',
  notReturnable: 'Von „$1“ können Sie noch $2 zurücksenden.',
  tooManyReturns: 'Zu dieser Bestellung gab es zu viele Rücksendungen. Bitte wenden Sie sich an uns.',
  termsNotAccepted: 'Bitte setzen Sie das Häkchen, um zu bestellen.',
  withdrawalsOff: 'Dieser Shop nimmt hier keinen Widerruf an. Bitte wenden Sie sich an uns.',
  notForSale: 'Dieser Artikel ist nicht erhältlich.',
  tooManyLines: 'Ein Warenkorb fasst höchstens $1 Positionen.',
  noShipping: 'An diese Adresse können wir diese Bestellung nicht liefern.',
  shippingNotOffered: 'Diese Versandart gibt es für Ihre Adresse nicht.',
  shippingUnavailable:
    'Die gewählte Versandart ist gerade nicht verfügbar. Wählen Sie eine andere, oder versuchen Sie es gleich noch einmal.',
  shippingFailed:
    'Der Versand konnte nicht berechnet werden, daher wurde nichts bestellt. Versuchen Sie es gleich noch einmal.',
  checkFailed:
    'Die Bestellung konnte nicht geprüft werden und wurde daher nicht aufgegeben. Versuchen Sie es gleich noch einmal.',
}
