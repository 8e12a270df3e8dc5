export const packingSlip = {
  title: 'Lieferschein',
  item: 'Artikel',
  quantity: 'Menge',
  shippedEarlier: 'Ihre übrigen Artikel wurden separat versendet.',
  thanks: 'Vielen Dank für Ihre Bestellung.',
}
