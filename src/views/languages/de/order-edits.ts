export const orderEdits = {
  paySubject: (order: number): string => `Zahlung für Bestellung Nr. ${order}`,
  pleasePay: (amount: string): string => `Bitte zahlen Sie ${amount} für Ihre Bestellung.`,
  updatedSubject: (order: number): string => `Bestellung Nr. ${order} wurde geändert`,
  updated: 'Wir haben Ihre Bestellung geändert. Dies ist der aktuelle Stand.',
  owed: (amount: string): string =>
    `Sie erhalten ${amount} zurück. Wir melden uns, sobald wir den Betrag erstattet haben.`,
  trackingSubject: (order: number): string => `Neue Sendungsdaten für Bestellung Nr. ${order}`,
  tracking: 'Wir haben die Sendungsdaten für diese Artikel aktualisiert.',
}
