import type { invoice as english } from '../en/invoice'

export const invoice: typeof english = {
  title: (number) => `Rechnung ${number}`,
  taxId: 'Steuernummer',
  print: 'Drucken',
  back: 'Zurück zur Bestellung',
  item: 'Artikel',
  quantity: 'Menge',
  unitPrice: 'Preis',
  amount: 'Betrag',
  taxByRate: 'Steuer nach Satz',
  rate: 'Satz',
  net: 'Netto',
  tax: 'Steuer',
}
