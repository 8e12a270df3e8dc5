import type { taxes as english } from '../en/taxes'

export const taxes: typeof english = {
  vatId: 'USt-IdNr.',
  vatIdHint: 'Für Unternehmen in anderen EU-Ländern, zum Beispiel FR12345678901.',
  exempt: 'Dieser Verkauf ist steuerfrei.',
  reverseCharge:
    'Steuerfreie innergemeinschaftliche Lieferung. Steuerschuldnerschaft des Leistungsempfängers (Reverse Charge).',
  export: 'Steuerfreie Ausfuhrlieferung.',
  verified: (vatId) => `Die USt-IdNr. ${vatId} ist bestätigt. Es wird keine Umsatzsteuer berechnet.`,
  notRegistered: (vatId) =>
    `Das EU-Register (MIAS) kennt die USt-IdNr. ${vatId} nicht. Daher wird Umsatzsteuer berechnet.`,
  unavailable: (vatId) =>
    `Die USt-IdNr. ${vatId} konnte nicht geprüft werden, weil das EU-Register (MIAS) nicht antwortet. Daher wird Umsatzsteuer berechnet. Sie können es in einigen Minuten erneut versuchen.`,
  notChecked: (vatId) =>
    `Es wurde Umsatzsteuer berechnet, weil das EU-Register (MIAS) bei der Prüfung der USt-IdNr. ${vatId} nicht geantwortet hat.`,
  notApplicable: (vatId) =>
    `Die USt-IdNr. ${vatId} ändert die Steuer nicht. Die Umsatzsteuer entfällt nur für Unternehmen in einem anderen EU-Land bei Lieferung in ein anderes EU-Land.`,
  inShopCurrency: (total, tax, rate) => `Entspricht ${total}, davon ${tax} Steuer, zum Kurs ${rate}.`,
}
